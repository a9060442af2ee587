/** Transforms that are learned from training people: scaling, imputation, ComBat, tangent space. */
@NullMarked
package org.megmark.learn.prepare;

import org.jspecify.annotations.NullMarked;
