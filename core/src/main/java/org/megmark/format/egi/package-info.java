/** EGI's simple binary files and MFF folders. */
@NullMarked
package org.megmark.format.egi;

import org.jspecify.annotations.NullMarked;
