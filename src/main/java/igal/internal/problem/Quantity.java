package igal.internal.problem;

/** Something reported beside the field, such as a stress. */
public record Quantity(String name, Form form) {}
