/**
 * The service's whole state as one file. A backup reads only Kafka, so it needs nothing of a running service and does
 * not hold one up. It knows no kind of entry: only which fleet each belongs to.
 */
@NullMarked
package io.fleetmend.service.backup;

import org.jspecify.annotations.NullMarked;
