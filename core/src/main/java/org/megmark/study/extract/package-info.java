/** One recording with the files that its steps need, and the folder that holds its features. */
@NullMarked
package org.megmark.study.extract;

import org.jspecify.annotations.NullMarked;
