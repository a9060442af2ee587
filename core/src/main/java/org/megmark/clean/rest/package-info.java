/** Which part of a recording is rest: by its marks, and by what is no EEG. */
@NullMarked
package org.megmark.clean.rest;

import org.jspecify.annotations.NullMarked;
