/** Results for people: tables and verdicts, shown as text or as a web page with charts, and forecasts as CSV. */
@Internal
@NullMarked
package org.barcast.report;

import org.barcast.spec.Internal;
import org.jspecify.annotations.NullMarked;
