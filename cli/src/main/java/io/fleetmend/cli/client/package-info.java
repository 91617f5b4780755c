/** The commands that are clients of the topics: they send events, and show plans and rejections. */
@NullMarked
package io.fleetmend.cli.client;

import org.jspecify.annotations.NullMarked;
