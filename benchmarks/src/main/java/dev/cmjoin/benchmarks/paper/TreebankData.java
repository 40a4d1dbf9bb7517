package dev.cmjoin.benchmarks.paper;

import dev.cmjoin.benchmarks.data.Draws;
import dev.cmjoin.benchmarks.data.Generation;
import dev.cmjoin.benchmarks.data.Output;
import dev.cmjoin.benchmarks.data.Zipf;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Parsed sentences with Zipfian words, 2.4 million nodes, and three tables of phrase pairs. */
final class TreebankData {
  private static final int MAX_DEPTH = 12;
  private static final int SENTENCES_PER_DOCUMENT = 50;
  // Tables draw from short phrases, since only those recur in a corpus.
  private static final int SHORT_PHRASE = 32;

  private final Generation target;
  private final SplittableRandom random;
  private final Zipf vocabulary;
  private final Map<String, Set<String>> shortPhrases = new HashMap<>();

  private record Phrase(String tag, String words, List<Phrase> parts) {
    Stream<Phrase> below(String wanted) {
      return parts.stream()
          .flatMap(
              part ->
                  Stream.concat(
                      Stream.of(part).filter(p -> p.tag.equals(wanted)), part.below(wanted)));
    }
  }

  TreebankData(Generation target) {
    this.target = target;
    random = target.random();
    vocabulary = new Zipf(20_000, 1, random);
  }

  void write() {
    int sentences = target.scaled(110_000);
    Map<String, List<List<String>>> attested =
        Map.of("VP", new ArrayList<>(), "PP", new ArrayList<>(), "NNP", new ArrayList<>());
    try (Output xml = target.file("corpus.xml")) {
      xml.add("<corpus><doc>\n");
      for (int i = 1; i <= sentences; i++) {
        Phrase sentence = sentence(0);
        xml.add("<ROOT>");
        write(sentence, xml);
        xml.add("</ROOT>\n", i % SENTENCES_PER_DOCUMENT == 0 ? "</doc><doc>\n" : "");
        if (random.nextInt(8) == 0) {
          attest(sentence, attested);
        }
      }
      xml.add("</doc></corpus>\n");
    }
    writePairs("r1.csv", "VP", attested);
    writePairs("r2.csv", "PP", attested);
    writePairs("r3.csv", "NNP", attested);
  }

  /** Pairs the subject with its verb phrase, and with about half of the phrases in that. */
  private void attest(Phrase sentence, Map<String, List<List<String>>> attested) {
    String subject = sentence.parts.get(0).words;
    Phrase predicate = sentence.parts.get(1);
    Stream.concat(
            Stream.of(predicate),
            Stream.of("PP", "NNP").flatMap(predicate::below).filter(phrase -> random.nextBoolean()))
        .forEach(
            phrase ->
                Objects.requireNonNull(attested.get(phrase.tag))
                    .add(List.of(subject, phrase.words)));
  }

  private void writePairs(String file, String tag, Map<String, List<List<String>>> attested) {
    List<List<String>> pairs = Objects.requireNonNull(attested.get(tag));
    Supplier<String> subjects = zipfian("NP");
    Supplier<String> others = zipfian(tag);
    try (Output csv = target.csv(file, "NP," + tag)) {
      pairs.forEach(pair -> csv.row(pair.toArray()));
      for (int row = pairs.size(); row < target.scaled(1_000_000); row++) {
        csv.row(subjects.get(), others.get());
      }
    }
  }

  private Supplier<String> zipfian(String tag) {
    List<String> phrases = List.copyOf(shortPhrases.getOrDefault(tag, Set.of(tag)));
    Zipf zipf = new Zipf(phrases.size(), 0.8, random);
    return () -> phrases.get(zipf.next(random));
  }

  private void write(Phrase phrase, Output xml) {
    if (phrase.words.length() <= SHORT_PHRASE) {
      shortPhrases.computeIfAbsent(phrase.tag, tag -> new LinkedHashSet<>()).add(phrase.words);
    }
    if (phrase.parts.isEmpty()) {
      xml.element(phrase.tag, phrase.words);
      return;
    }
    for (int i = 0; i < phrase.parts.size(); i++) {
      xml.add(i == 0 ? "<" + phrase.tag + ">" : " ");
      write(phrase.parts.get(i), xml);
    }
    xml.add("</", phrase.tag, ">");
  }

  private Phrase sentence(int depth) {
    return phrase("S", nounPhrase(depth + 1), verbPhrase(depth + 1));
  }

  private Phrase nounPhrase(int depth) {
    return switch (random.nextInt(depth < MAX_DEPTH ? 9 : 7)) {
      case 0 -> phrase("NP", closedWord("PRP", 8));
      case 1 -> phrase("NP", word("NNP"));
      case 2 -> phrase("NP", word("NNP"), word("NNP"));
      case 3, 4 -> phrase("NP", closedWord("DT", 6), word("NN"));
      case 5, 6 -> phrase("NP", closedWord("DT", 6), word("JJ"), word("NN"));
      default -> phrase("NP", nounPhrase(depth + 1), prepositionalPhrase(depth + 1));
    };
  }

  private Phrase verbPhrase(int depth) {
    return switch (random.nextInt(depth < MAX_DEPTH ? 6 : 1)) {
      case 0 -> phrase("VP", word("VBD"), nounPhrase(depth + 1));
      case 1 -> phrase("VP", word("VBD"), prepositionalPhrase(depth + 1));
      case 2, 3 -> phrase("VP", word("VBD"), nounPhrase(depth + 1), prepositionalPhrase(depth + 1));
      case 4 -> phrase("VP", closedWord("MD", 10), verbPhrase(depth + 1));
      default ->
          phrase("VP", word("VBD"), phrase("SBAR", closedWord("IN", 40), sentence(depth + 2)));
    };
  }

  private Phrase prepositionalPhrase(int depth) {
    return phrase("PP", closedWord("IN", 40), nounPhrase(depth + 1));
  }

  private Phrase word(String tag) {
    return new Phrase(tag, Draws.word(vocabulary.next(random)), List.of());
  }

  private Phrase closedWord(String tag, int choices) {
    return new Phrase(tag, Draws.word(random.nextInt(choices)), List.of());
  }

  private static Phrase phrase(String tag, Phrase... parts) {
    return new Phrase(
        tag, Stream.of(parts).map(Phrase::words).collect(Collectors.joining(" ")), List.of(parts));
  }
}
