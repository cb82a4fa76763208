/** What scheduled releases add to the variance, learnt from a symbol's own bars. */
@Internal
@NullMarked
package org.barcast.news;

import org.barcast.spec.Internal;
import org.jspecify.annotations.NullMarked;
