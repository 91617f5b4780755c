/** From files and folders of logs and tables to facts, with each vehicle named by the table of vehicles or listed. */
@NullMarked
package io.fleetmend.intake.flights;

import org.jspecify.annotations.NullMarked;
