/** Results as JSON, tables and one HTML page. */
@NullMarked
package org.megmark.report;

import org.jspecify.annotations.NullMarked;
