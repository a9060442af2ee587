/** Text as people save it: the one place that decodes it, and the paths that it holds. */
@NullMarked
package org.megmark.format.text;

import org.jspecify.annotations.NullMarked;
