/** What parts are worth to later missions. The solver weighs these figures against today's expected survivors. */
@NullMarked
package io.fleetmend.core.internal.outlook;

import org.jspecify.annotations.NullMarked;
