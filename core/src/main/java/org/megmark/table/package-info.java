/** Tables as values: named columns of numbers or text, in which a cell may be missing. */
@NullMarked
package org.megmark.table;

import org.jspecify.annotations.NullMarked;
