package dev.cmjoin.benchmarks.lsqb;

/**
 * The queries as plain joins, which is how LSQB poses them. Where counts can be taken before the
 * join, a second form does so by hand.
 */
final class LsqbSql {
  // No row is in both halves of a union. DuckDB drops the views that a query does not use.
  private static final String VIEWS =
      """
      WITH knows AS NOT MATERIALIZED (
             SELECT one, other FROM friendships UNION ALL SELECT other, one FROM friendships),
           hasTag AS (FROM postTags UNION ALL FROM commentTags),
           likedBy AS (FROM postLikes UNION ALL FROM commentLikes),
           hasAuthor AS (
             SELECT message, author FROM posts UNION ALL SELECT message, author FROM comments),
           replyOf AS (SELECT message AS reply, coalesce(toPost, toComment) AS message FROM comments)
      """;

  private static final String COUNTS =
      VIEWS
          + """
          , tagCounts AS (SELECT message, count(*) AS n FROM hasTag GROUP BY message),
            likeCounts AS (SELECT message, count(*) AS n FROM likedBy GROUP BY message),
            replyCounts AS (SELECT message, count(*) AS n FROM replyOf GROUP BY message),
            interestCounts AS (SELECT person, count(*) AS n FROM interests GROUP BY person),
            degrees AS (SELECT one AS person, count(*) AS n FROM knows GROUP BY one)
          """;

  static final String Q1 =
      """
      SELECT count(*) FROM countries JOIN cities USING (country) JOIN persons USING (city)
      JOIN members USING (person) JOIN forums USING (forum) JOIN posts USING (forum)
      JOIN comments ON toPost = posts.message
      JOIN commentTags ON commentTags.message = comments.message
      JOIN tags USING (tag) JOIN tagClasses USING (tagClass)
      """;

  static final String Q1_FACTORISED =
      """
      WITH sizes AS (
        SELECT forum, count(*) AS n FROM countries JOIN cities USING (country)
        JOIN persons USING (city) JOIN members USING (person) GROUP BY forum)
      SELECT sum(n) FROM sizes JOIN forums USING (forum) JOIN posts USING (forum)
      JOIN comments ON toPost = posts.message
      JOIN commentTags ON commentTags.message = comments.message
      JOIN tags USING (tag) JOIN tagClasses USING (tagClass)
      """;

  static final String Q2 =
      VIEWS
          + """
          SELECT count(*) FROM comments JOIN posts ON posts.message = toPost
          JOIN knows ON one = comments.author AND other = posts.author
          """;

  static final String Q3 =
      VIEWS
          + """
          , homes AS (SELECT person, country FROM persons JOIN cities USING (city))
          SELECT count(*) FROM knows ab JOIN knows bc ON bc.one = ab.other
          JOIN knows ca ON ca.one = bc.other AND ca.other = ab.one
          JOIN homes a ON a.person = ab.one
          JOIN homes b ON b.person = bc.one AND b.country = a.country
          JOIN homes c ON c.person = ca.one AND c.country = a.country
          """;

  static final String Q4 =
      VIEWS
          + """
          SELECT count(*) FROM hasTag JOIN hasAuthor USING (message)
          JOIN likedBy USING (message) JOIN replyOf USING (message)
          """;

  static final String Q4_FACTORISED =
      COUNTS
          + """
          SELECT sum(t.n * l.n * r.n) FROM tagCounts t JOIN hasAuthor USING (message)
          JOIN likeCounts l USING (message) JOIN replyCounts r USING (message)
          """;

  static final String Q5 =
      VIEWS
          + """
          SELECT count(*) FROM hasTag JOIN replyOf USING (message)
          JOIN commentTags other ON other.message = reply WHERE other.tag <> hasTag.tag
          """;

  static final String Q6 =
      VIEWS
          + """
          SELECT count(*) FROM knows ab JOIN knows bc ON bc.one = ab.other
          JOIN interests ON person = bc.other WHERE ab.one <> bc.other
          """;

  static final String Q6_FACTORISED =
      COUNTS
          + """
          SELECT sum((d.n - 1) * i.n) FROM knows JOIN degrees d ON d.person = one
          JOIN interestCounts i ON i.person = other
          """;

  static final String Q7 =
      VIEWS
          + """
          SELECT count(*) FROM hasTag JOIN hasAuthor USING (message)
          LEFT JOIN likedBy USING (message) LEFT JOIN replyOf USING (message)
          """;

  static final String Q7_FACTORISED =
      COUNTS
          + """
          SELECT sum(t.n * coalesce(l.n, 1) * coalesce(r.n, 1))
          FROM tagCounts t JOIN hasAuthor USING (message)
          LEFT JOIN likeCounts l USING (message) LEFT JOIN replyCounts r USING (message)
          """;

  static final String Q8 =
      Q5
          + """
          AND NOT EXISTS (FROM commentTags kept WHERE kept.message = reply AND kept.tag = hasTag.tag)
          """;

  // Left to itself, DuckDB excludes friends after it has multiplied the paths by the interests.
  private static final String STRANGERS =
      """
      , strangers AS MATERIALIZED (
          SELECT bc.other AS person FROM knows ab JOIN knows bc ON bc.one = ab.other
          ANTI JOIN knows ac ON ac.one = ab.one AND ac.other = bc.other WHERE ab.one <> bc.other)
      """;

  static final String Q9 =
      VIEWS + STRANGERS + "SELECT count(*) FROM strangers JOIN interests USING (person)";

  static final String Q9_FACTORISED =
      COUNTS + STRANGERS + "SELECT sum(n) FROM strangers JOIN interestCounts USING (person)";

  private LsqbSql() {}
}
