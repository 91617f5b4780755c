/**
 * JSON as a tree whose faults have lines and columns, on Jackson's streaming layer. Jackson's own binding would take
 * longer to start than a small plan takes to prove.
 */
@NullMarked
package io.fleetmend.core.internal.json;

import org.jspecify.annotations.NullMarked;
