/** Jobs that compute one recording each, and the threads that run them within a memory budget. */
@NullMarked
package org.megmark.study.engine;

import org.jspecify.annotations.NullMarked;
