/** The machine that megmark runs on: which build of OpenBLAS it can load, and why none loads. */
@NullMarked
package org.megmark.platform;

import org.jspecify.annotations.NullMarked;
