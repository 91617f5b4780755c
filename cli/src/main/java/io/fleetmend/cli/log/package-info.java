/** The log of a command that runs a service or a broker: its own lines, and what an operator must hear of the libraries'. */
@NullMarked
package io.fleetmend.cli.log;

import org.jspecify.annotations.NullMarked;
