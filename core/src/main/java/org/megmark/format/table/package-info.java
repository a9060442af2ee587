/** Tables as people save them (TSV, CSV, XLSX), and TSV as megmark writes it. */
@NullMarked
package org.megmark.format.table;

import org.jspecify.annotations.NullMarked;
