/** From a study file to its cohort's features: who has which files, and who takes part. */
@NullMarked
package org.megmark.study.cohort;

import org.jspecify.annotations.NullMarked;
