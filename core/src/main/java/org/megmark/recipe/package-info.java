/** Recipes chain the cleaning steps and one estimate into the features of a recording. */
@NullMarked
package org.megmark.recipe;

import org.jspecify.annotations.NullMarked;
