namespace Hartree;

/// <summary>Input that cannot be used. The message quotes the text and says what was expected.</summary>
/// <param name="message">The cause, written for the person who typed the input.</param>
public sealed class InputException(string message) : Exception(message);
