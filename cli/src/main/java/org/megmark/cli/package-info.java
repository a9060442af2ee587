/** The commands, their progress display and their exit codes. */
@NullMarked
package org.megmark.cli;

import org.jspecify.annotations.NullMarked;
