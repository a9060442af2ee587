/** MEG of KIT, Yokogawa and Ricoh systems, with its marker and head-shape files. */
@NullMarked
package org.megmark.format.kit;

import org.jspecify.annotations.NullMarked;
