/** Looks at a cluster, a login's rights and a disk, and says what to change. It changes no topic and no setting. */
@NullMarked
package io.fleetmend.service.checkup;

import org.jspecify.annotations.NullMarked;
