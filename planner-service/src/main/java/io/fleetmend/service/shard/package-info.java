/**
 * The state of the partitions that this instance owns. One thread changes a partition, an event at a time; solvers and
 * queries read it from any other, and never see half an event.
 */
@NullMarked
package io.fleetmend.service.shard;

import org.jspecify.annotations.NullMarked;
