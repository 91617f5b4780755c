/** The flags by which a command names and reads the user's files. */
@NullMarked
package io.fleetmend.cli.input;

import org.jspecify.annotations.NullMarked;
