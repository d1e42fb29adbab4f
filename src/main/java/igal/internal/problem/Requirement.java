package igal.internal.problem;

import igal.internal.expression.Expr;

/** What must hold at every point for the equation to be well posed, with the case key to blame where it does not. */
public record Requirement(String key, Expr mustBePositive, String message) {}
