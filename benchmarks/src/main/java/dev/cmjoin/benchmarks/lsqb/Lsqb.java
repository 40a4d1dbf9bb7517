package dev.cmjoin.benchmarks.lsqb;

import dev.cmjoin.annotations.Cmcq;
import dev.cmjoin.annotations.CmcqRepository;
import dev.cmjoin.annotations.Key;
import dev.cmjoin.runtime.Table;
import org.jspecify.annotations.Nullable;

/** The queries of LSQB. A message is a post or a comment, and no two messages share an id. */
@CmcqRepository
@SuppressWarnings("cmjoin:bound")
public interface Lsqb {
  record Country(@Key long country) {}

  record City(@Key long city, long country) {}

  record TagClass(@Key long tagClass) {}

  record Tag(@Key long tag, long tagClass) {}

  record Person(@Key long person, long city) {}

  /** A friendship has one row, for both directions. */
  record Friendship(@Key long one, @Key long other) {}

  record Interest(@Key long person, @Key long tag) {}

  record Forum(@Key long forum) {}

  record Member(@Key long forum, @Key long person) {}

  record Post(@Key long message, long author, long forum) {}

  /** It answers either a post or a comment. */
  record Comment(@Key long message, long author, @Nullable Long toPost, @Nullable Long toComment) {}

  record Tagging(@Key long message, @Key long tag) {}

  record Like(@Key long person, @Key long message) {}

  Table<Country> countries();

  Table<City> cities();

  Table<TagClass> tagClasses();

  Table<Tag> tags();

  Table<Person> persons();

  Table<Friendship> friendships();

  Table<Interest> interests();

  Table<Forum> forums();

  Table<Member> members();

  Table<Post> posts();

  Table<Comment> comments();

  Table<Tagging> postTags();

  Table<Tagging> commentTags();

  Table<Like> postLikes();

  Table<Like> commentLikes();

  String KNOWS =
      """
      Knows(one, other) :- friendships(one, other);
      Knows(other, one) :- friendships(one, other);
      """;

  String TAGS_AND_REPLIES =
      """
      HasTag(message, tag) :- postTags[message, tag];
      HasTag(message, tag) :- commentTags[message, tag];
      ReplyOf(message, toPost) :- comments[message, toPost], toPost is not null;
      ReplyOf(message, toComment) :- comments[message, toComment], toComment is not null;
      """;

  String AUTHORS_AND_LIKES =
      """
      HasAuthor(message, author) :- posts[message, author];
      HasAuthor(message, author) :- comments[message, author];
      LikedBy(message, person) :- postLikes[person, message];
      LikedBy(message, person) :- commentLikes[person, message];
      """;

  @Cmcq(
      """
      Q(count(*)) :-
          countries[country], cities[city, country], persons[person, city],
          members[forum, person], forums[forum], posts[message = post, forum],
          comments[message = reply, toPost = post], commentTags[message = reply, tag],
          tags[tag, tagClass], tagClasses[tagClass]
      """)
  long chainsFromCountryToTagClass();

  @Cmcq(
      KNOWS
          + """
          Q(count(*)) :-
              Knows(replier, poster), comments[author = replier, toPost = post],
              posts[message = post, author = poster]
          """)
  long repliesToFriends();

  @Cmcq(
      KNOWS
          + """
          Q(count(*)) :-
              Knows(first, second), Knows(second, third), Knows(third, first),
              persons(first, firstCity), cities(firstCity, country),
              persons(second, secondCity), cities(secondCity, country),
              persons(third, thirdCity), cities(thirdCity, country)
          """)
  long trianglesInOneCountry();

  @Cmcq(
      TAGS_AND_REPLIES
          + AUTHORS_AND_LIKES
          + """
          Q(count(*)) :-
              HasTag(message, _tag), HasAuthor(message, _author),
              LikedBy(message, _fan), ReplyOf(_reply, message)
          """)
  long messageStars();

  @Cmcq(
      TAGS_AND_REPLIES
          + """
          Q(count(*)) :-
              HasTag(message, tag), ReplyOf(reply, message), commentTags(reply, replyTag),
              tag != replyTag
          """)
  long repliesWithAnotherTag();

  @Cmcq(
      KNOWS
          + """
          Q(count(*)) :-
              Knows(first, second), Knows(second, third), interests(third, _tag), first != third
          """)
  long interestsTwoStepsAway();

  @Cmcq(
      TAGS_AND_REPLIES
          + AUTHORS_AND_LIKES
          + """
          Q(count(*)) :-
              HasTag(message, _tag), HasAuthor(message, _author),
              optional LikedBy(message, _fan), optional ReplyOf(_reply, message)
          """)
  long messageStarsWithOptionalArms();

  @Cmcq(
      TAGS_AND_REPLIES
          + """
          Q(count(*)) :-
              HasTag(message, tag), ReplyOf(reply, message), commentTags(reply, replyTag),
              tag != replyTag, not commentTags(reply, tag)
          """)
  long repliesThatDropATag();

  @Cmcq(
      KNOWS
          + """
          Q(count(*)) :-
              Knows(first, second), Knows(second, third), interests(third, _tag), first != third,
              not Knows(first, third)
          """)
  long interestsOfStrangersTwoStepsAway();
}
