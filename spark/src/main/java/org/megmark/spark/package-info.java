/** The Spark engine. Nothing else in megmark needs Spark on its class path. */
@NullMarked
package org.megmark.spark;

import org.jspecify.annotations.NullMarked;
