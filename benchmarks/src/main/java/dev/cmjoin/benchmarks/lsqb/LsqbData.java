package dev.cmjoin.benchmarks.lsqb;

import dev.cmjoin.benchmarks.data.Generation;
import dev.cmjoin.benchmarks.data.Output;
import dev.cmjoin.benchmarks.data.Zipf;
import dev.cmjoin.benchmarks.workload.Sheet;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.IntSupplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A social network in the proportions of LDBC's, with ten million edges. Friends tend to share a
 * country, to join each other's forums and to answer each other; replies tend to keep their tags.
 */
final class LsqbData {
  static final List<Sheet> SHEETS =
      List.of(
          Sheet.input("countries", "country bigint"),
          Sheet.input("cities", "city bigint, country bigint"),
          Sheet.input("tagClasses", "tagClass bigint"),
          Sheet.input("tags", "tag bigint, tagClass bigint"),
          Sheet.input("persons", "person bigint, city bigint"),
          Sheet.input("friendships", "one bigint, other bigint"),
          Sheet.input("interests", "person bigint, tag bigint"),
          Sheet.input("forums", "forum bigint"),
          Sheet.input("members", "forum bigint, person bigint"),
          Sheet.input("posts", "message bigint, author bigint, forum bigint"),
          Sheet.input("comments", "message bigint, author bigint, toPost bigint, toComment bigint"),
          Sheet.input("postTags", "message bigint, tag bigint"),
          Sheet.input("commentTags", "message bigint, tag bigint"),
          Sheet.input("postLikes", "person bigint, message bigint"),
          Sheet.input("commentLikes", "person bigint, message bigint"));

  private static final int COUNTRIES = 111;
  private static final int CITIES = 1343;
  private static final int TAG_CLASSES = 71;
  private static final int TAGS = 16_080;
  private static final int LONGEST_LIST = 1000;
  private static final int DEEPEST_THREAD = 8;
  private static final double NEARBY = 0.6;

  private final Generation target;
  private final Map<String, Output> files;
  private final SplittableRandom random;
  private final Zipf tags;
  private final Zipf persons;
  private final long[] personIds;
  private final List<List<Integer>> friends;
  private int messages;

  private record Message(long id, int author, List<Integer> tags) {}

  private LsqbData(Generation target, Map<String, Output> files) {
    this.target = target;
    this.files = files;
    random = target.random();
    int count = target.scaled(8000);
    tags = new Zipf(TAGS, 0.9, random);
    persons = new Zipf(count, 0.45, random);
    personIds = IntStream.range(0, count).mapToLong(this::sparseId).toArray();
    friends = Stream.<List<Integer>>generate(ArrayList::new).limit(count).toList();
  }

  static void write(Generation target) {
    Map<String, Output> files = new HashMap<>();
    try {
      for (Sheet sheet : SHEETS) {
        files.put(
            sheet.name(), target.csv(sheet.name() + ".csv", String.join(",", sheet.columns())));
      }
      new LsqbData(target, files).writeAll();
    } finally {
      files.values().forEach(Output::close);
    }
  }

  private void writeAll() {
    int[] countryOfCity = writeGroups("countries", COUNTRIES, "cities", CITIES);
    writeGroups("tagClasses", TAG_CLASSES, "tags", TAGS);
    writeFriendships(writePersons(countryOfCity));
    for (int forum = 0; forum < target.scaled(50_000); forum++) {
      writeForum(sparseId(forum));
    }
  }

  /** Gives the group of each item. */
  private int[] writeGroups(String groupFile, int groups, String itemFile, int items) {
    Zipf group = new Zipf(groups, 1, random);
    int[] groupOf = IntStream.generate(() -> group.next(random)).limit(items).toArray();
    IntStream.range(0, groups).forEach(id -> row(groupFile, id));
    IntStream.range(0, items).forEach(id -> row(itemFile, id, groupOf[id]));
    return groupOf;
  }

  /** Gives the country of each person. */
  private int[] writePersons(int[] countryOfCity) {
    int[] countries = new int[personIds.length];
    for (int person = 0; person < countries.length; person++) {
      int city = random.nextInt(CITIES);
      countries[person] = countryOfCity[city];
      row("persons", personIds[person], city);
      for (int tag : distinct(1 + heavyTailed(24), () -> tags.next(random))) {
        row("interests", personIds[person], tag);
      }
    }
    return countries;
  }

  private void writeFriendships(int[] countries) {
    // A person is listed once for each friendship begun, so the popular are drawn more often.
    List<List<Integer>> residents =
        Stream.<List<Integer>>generate(ArrayList::new).limit(COUNTRIES).toList();
    Set<List<Integer>> linked = new HashSet<>();
    for (int draw = target.scaled(160_000); draw > 0; draw--) {
      int one = persons.next(random);
      List<Integer> compatriots = residents.get(countries[one]);
      compatriots.add(one);
      int other = nearbyOrAnyone(compatriots);
      if (one != other && linked.add(List.of(Math.min(one, other), Math.max(one, other)))) {
        friends.get(one).add(other);
        friends.get(other).add(one);
        row("friendships", personIds[one], personIds[other]);
      }
    }
  }

  private void writeForum(long forum) {
    row("forums", forum);
    int moderator = persons.next(random);
    List<Integer> members = distinct(1 + heavyTailed(48), () -> acquaintance(moderator));
    for (int member : members) {
      row("members", forum, personIds[member]);
    }
    for (int posts = heavyTailed(2 * Math.sqrt(members.size())); posts > 0; posts--) {
      int author = members.get(random.nextInt(members.size()));
      List<Integer> topics = distinct(heavyTailed(1.1), () -> tags.next(random));
      Message post = new Message(sparseId(messages++), author, topics);
      row("posts", post.id, personIds[author], forum);
      writeReactions(post, 0);
    }
  }

  private void writeReactions(Message message, int depth) {
    boolean post = depth == 0;
    for (int tag : message.tags) {
      row(post ? "postTags" : "commentTags", message.id, tag);
    }
    List<Integer> fans =
        distinct(heavyTailed(post ? 1.9 : 1.3), () -> acquaintance(message.author));
    for (int fan : fans) {
      row(post ? "postLikes" : "commentLikes", personIds[fan], message.id);
    }
    // What is liked is answered more.
    double meanReplies = (post ? 0.8 : 0.37) * Math.sqrt(1 + fans.size());
    for (int left = depth < DEEPEST_THREAD ? heavyTailed(meanReplies) : 0; left > 0; left--) {
      List<Integer> topics = distinct(heavyTailed(1.5), () -> keptOrNewTag(message));
      Message reply = new Message(sparseId(messages++), acquaintance(message.author), topics);
      row(
          "comments",
          reply.id,
          personIds[reply.author],
          post ? message.id : "",
          post ? "" : message.id);
      writeReactions(reply, depth + 1);
    }
  }

  private int keptOrNewTag(Message answered) {
    return answered.tags.size() > 0 && random.nextBoolean()
        ? answered.tags.get(random.nextInt(answered.tags.size()))
        : tags.next(random);
  }

  private int acquaintance(int person) {
    return nearbyOrAnyone(friends.get(person));
  }

  private int nearbyOrAnyone(List<Integer> nearby) {
    return !nearby.isEmpty() && random.nextDouble() < NEARBY
        ? nearby.get(random.nextInt(nearby.size()))
        : persons.next(random);
  }

  /** As LDBC's ids, with a period of time in the high bits: neither dense nor in order. */
  private long sparseId(int serial) {
    return (random.nextLong(17) << 37) + serial;
  }

  /** A count from a Lomax distribution of shape 2.5, rounded at random to keep its mean. */
  private int heavyTailed(double mean) {
    double count = 1.5 * mean * (Math.pow(1 - random.nextDouble(), -1 / 2.5) - 1);
    return (int) Math.min(LONGEST_LIST, count + random.nextDouble());
  }

  private static List<Integer> distinct(int draws, IntSupplier draw) {
    return IntStream.generate(draw).limit(draws).distinct().boxed().toList();
  }

  private void row(String file, Object... cells) {
    Objects.requireNonNull(files.get(file), file).row(cells);
  }
}
