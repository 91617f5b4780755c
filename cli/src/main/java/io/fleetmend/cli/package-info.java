/** The {@code fleetmend} command: its entry point, and the options and errors that all subcommands share. */
@NullMarked
package io.fleetmend.cli;

import org.jspecify.annotations.NullMarked;
