/**
 * The one declaration of each field of the model: a record's component and its {@link Property}. Builders, range
 * checks, the JSON reader and writer, the JSON Schema and the Avro mapping are all derived from it.
 */
@NullMarked
package io.fleetmend.core.internal.form;

import org.jspecify.annotations.NullMarked;
