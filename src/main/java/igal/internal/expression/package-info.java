/** Formulas: parsed once, differentiated exactly and evaluated in batches. They can never run code. */
@NullMarked
package igal.internal.expression;

import org.jspecify.annotations.NullMarked;
