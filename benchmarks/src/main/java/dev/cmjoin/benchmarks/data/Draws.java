package dev.cmjoin.benchmarks.data;

import java.util.SplittableRandom;
import java.util.StringJoiner;

/** Random values that several generators share. */
public final class Draws {
  private static final String CONSONANTS = "bdfghklmnprstvz";
  private static final String VOWELS = "aeiou";

  private Draws() {}

  /** From 0 to n - 1, normally distributed with three deviations to either end. */
  public static int normal(SplittableRandom random, int n) {
    while (true) {
      double value = random.nextGaussian(n / 2.0, n / 6.0);
      if (value >= 0 && value < n) {
        return (int) value;
      }
    }
  }

  /** A pronounceable word; different numbers give different words. */
  public static String word(int number) {
    StringBuilder word = new StringBuilder();
    int rest = number;
    do {
      word.append(CONSONANTS.charAt(rest % CONSONANTS.length()));
      rest /= CONSONANTS.length();
      word.append(VOWELS.charAt(rest % VOWELS.length()));
      rest /= VOWELS.length();
    } while (rest > 0);
    return word.toString();
  }

  /** Running text of so many words. */
  public static String words(SplittableRandom random, int count) {
    StringJoiner text = new StringJoiner(" ");
    for (int i = 0; i < count; i++) {
      text.add(word(random.nextInt(17_000)));
    }
    return text.toString();
  }
}
