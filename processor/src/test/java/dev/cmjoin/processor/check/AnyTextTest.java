package dev.cmjoin.processor.check;

import static com.google.common.truth.Truth.assertThat;
import static com.google.common.truth.Truth.assertWithMessage;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** No text crashes the processor: each is a query, or gets a message. */
class AnyTextTest {
  private static final List<String> QUERIES =
      List.of(
          "Q ( a , b , c ) <- a [ b ] / c ⋈ R ( b , c )",
          "Q ( a , count ( #m ) ) :- $t // a #m [ @id = a , not c , d [ 1 ] > 2 ] order by a desc limit :n",
          "Q ( x , y ) :- R [ a = x , b in :all ] , optional // c [ d = x , e = y ] , not S ( x , 1 )",
          "Q ( #m , z ) :- // a #m , // * #o [ text() = z ] , #m < #o , #m [ . = :p ] / b [ last() ]",
          "Q ( sum ( y ) , avg ( y ) ) :- S ( x , v ) , y = f ( f ( v ) ) , g ( x , h ( ) ) , k ( )",
          "Q ( ) :- Child ( a , b ) , Descendant ( a , c ) , D ( c , '2024-01-01' ) , a = b",
          "Q ( a , c ) :- $ [ a , b [ c , not d ] ? ] , not g ( a , \"x\" )");

  @Test
  void mutatedQueriesAreAnsweredOrRefused() {
    List<String> tokens = QUERIES.stream().flatMap(query -> tokens(query).stream()).toList();
    Random random = new Random(7);
    int accepted = 0;
    for (int i = 0; i < 8_000; i++) {
      List<String> query = new ArrayList<>(tokens(QUERIES.get(i % QUERIES.size())));
      for (int edits = 1 + random.nextInt(2); edits > 0; edits--) {
        int at = random.nextInt(query.size());
        String token = tokens.get(random.nextInt(tokens.size()));
        switch (random.nextInt(3)) {
          case 0 -> query.remove(at);
          case 1 -> query.add(at, token);
          default -> query.set(at, token);
        }
      }
      accepted += check(String.join(" ", query)).isEmpty() ? 1 : 0;
    }
    assertWithMessage("mutants that reach the emitter").that(accepted).isAtLeast(100);
  }

  @Test
  void everyPrefixOfAQueryIsAnsweredOrRefused() {
    for (String query : QUERIES) {
      assertThat(check(query)).isEmpty();
      IntStream.range(0, query.length()).forEach(end -> check(query.substring(0, end)));
    }
  }

  private static List<String> tokens(String query) {
    return List.of(query.split(" "));
  }

  private static Optional<String> check(String text) {
    try {
      return AnyText.check(text);
    } catch (RuntimeException e) {
      throw new AssertionError(text, e);
    }
  }
}
