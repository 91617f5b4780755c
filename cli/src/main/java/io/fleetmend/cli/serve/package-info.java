/** The commands that run the service, with its console and, where no cluster is named, its own broker. */
@NullMarked
package io.fleetmend.cli.serve;

import org.jspecify.annotations.NullMarked;
