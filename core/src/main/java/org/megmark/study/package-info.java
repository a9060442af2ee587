/** The study file, its plan, the cache, the engines that compute features, and a run's outputs. */
@NullMarked
package org.megmark.study;

import org.jspecify.annotations.NullMarked;
