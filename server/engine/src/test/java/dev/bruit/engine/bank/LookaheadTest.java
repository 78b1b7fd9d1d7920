package dev.bruit.engine.bank;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.bruit.engine.Engine;
import dev.bruit.engine.impact.ImpactVoice;
import dev.bruit.engine.measure.Allocation;
import dev.bruit.engine.measure.Rig;
import dev.bruit.engine.measure.Signal;
import dev.bruit.engine.partials.PartialsVoice;
import dev.bruit.engine.voice.Voice;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Each test plays the same lines twice. Once they are disturbed in every hop, and so go one by one
 * into its spectrum. Once they are left alone, and may have company, too faint to hear, for every
 * faster way.
 */
class LookaheadTest {
  private static final int HEARD = 40;
  private static final int CROWDED = GlidingFrames.FEWEST_LINES + 77;

  /** One voice, with a change between any two hops. */
  private static final class Take {
    final Engine engine;
    final Voice voice;
    final int size;
    final List<float[][]> hops = new ArrayList<>();

    /**
     * Sent again before every hop, which changes nothing but keeps the lines from being foreseen.
     */
    Runnable disturbance = () -> {};

    Take(Grid grid, BiFunction<Grid, SplittableRandom, Voice> kind, int size) {
      engine = new Engine(grid, new SplittableRandom(1));
      voice = kind.apply(grid, new SplittableRandom(2));
      this.size = size;
    }

    /** Another voice in the same engine. */
    Take(Take first, BiFunction<Grid, SplittableRandom, Voice> kind, int size) {
      engine = first.engine;
      voice = kind.apply(engine.grid(), new SplittableRandom(4));
      this.size = size;
    }

    /** A large voice in the same engine. */
    Take beside(BiFunction<Grid, SplittableRandom, Voice> kind) {
      return new Take(this, kind, CROWDED);
    }

    Take set(String parameter, float... values) {
      engine.on(voice, voice.prepare(Rig.parameterOf(voice, parameter), values)).apply();
      return this;
    }

    Take disturbed() {
      disturbance = () -> set("gain", 1);
      return this;
    }

    Take play(int count) {
      for (int i = 0; i < count; i++) {
        float[][] hop = new float[engine.grid().channels()][engine.grid().hopFrames()];
        disturbance.run();
        engine.render(hop, 0, hop[0].length);
        hops.add(hop);
      }
      assertThat(engine.takeFault()).isEmpty();
      return this;
    }

    /**
     * Modes are sorted by length, so the faint ones are shorter, to leave the others their indices.
     */
    Take modes(float shortestSeconds) {
      SplittableRandom random = new SplittableRandom(3);
      float[] triples = new float[3 * size];
      for (int i = 0; i < size; i++) {
        triples[3 * i] = hz(i, random);
        triples[3 * i + 1] = i < HEARD ? 0.01f : 2e-6f;
        triples[3 * i + 2] = i < HEARD ? 100 - i : i == HEARD ? shortestSeconds : 50;
      }
      return set("modes", triples);
    }

    Take partials(long seed, float spreadHz) {
      SplittableRandom random = new SplittableRandom(3);
      SplittableRandom change = new SplittableRandom(seed);
      float[] pairs = new float[2 * size];
      for (int i = 0; i < size; i++) {
        pairs[2 * i] = hz(i, random) + spreadHz * change.nextFloat();
        pairs[2 * i + 1] = (i < HEARD ? 0.02f : 1e-9f) * change.nextFloat();
      }
      return set("set", pairs);
    }

    /** The first are at the ends of the spectrum, in its fading top, and beyond it. */
    private float hz(int index, SplittableRandom random) {
      double bands =
          index < 4 ? new double[] {0.3, 509.4, 511.6, 600}[index] : random.nextDouble(512);
      return (float) (bands * engine.grid().bandHz());
    }
  }

  /** The difference in the worst stretch of four hops, in dB below the mean power. */
  private static double worstError(
      Grid grid, BiFunction<Grid, SplittableRandom, Voice> kind, Consumer<Take> script) {
    Take slow = new Take(grid, kind, HEARD).disturbed();
    Take fast = new Take(grid, kind, CROWDED);
    script.accept(slow);
    script.accept(fast);
    return worstError(slow, fast);
  }

  private static double worstError(Take slow, Take fast) {
    Grid grid = slow.engine.grid();
    double[] errors = new double[slow.hops.size() / 4];
    double energy = 0;
    for (int hop = 0; hop < 4 * errors.length; hop++) {
      for (int channel = 0; channel < grid.channels(); channel++) {
        for (int frame = 0; frame < grid.hopFrames(); frame++) {
          double wanted = slow.hops.get(hop)[channel][frame];
          errors[hop / 4] += Math.pow(fast.hops.get(hop)[channel][frame] - wanted, 2);
          energy += wanted * wanted;
        }
      }
    }
    return Signal.decibels(Arrays.stream(errors).max().orElseThrow() * errors.length / energy);
  }

  @ParameterizedTest
  @CsvSource({"22050,1", "44100,2", "48000,8", "96000,1", "192000,2"})
  void modesRingAlikeAndFollowEveryChangeAtWhateverHopItComes(int rate, int channels) {
    Consumer<Take> script =
        take -> {
          take.modes(0.05f).set("hit", 1, 0).play(300);
          for (int offset = 0; offset < 8; offset++) {
            take.set("pitch", offset / 9f).play(60 + offset).set("pan", offset / 9f).play(9);
            take.set("damping", offset / 9f)
                .play(60 + offset)
                .set("hit", 0.3f, 0)
                .play(200 + offset);
          }
          take.set("hush").play(50);
        };
    assertThat(worstError(new Grid(rate, channels), ImpactVoice::new, script)).isLessThan(-55);
  }

  @ParameterizedTest
  @CsvSource({"22050,1", "44100,2", "48000,8", "96000,1", "192000,2"})
  void partialsGlideAlikeAndFollowEveryChangeAtWhateverHopItComes(int rate, int channels) {
    Consumer<Take> script =
        take -> {
          take.partials(0, 0).play(100).set("note", 67, 100);
          for (int offset = 0; offset < 4; offset++) {
            // One glide is cut short, one ends, and one is too fast to be foreseen.
            take.set("glide", 0.1f).partials(offset + 1, 900).play(60 + offset);
            take.partials(offset + 5, 900).play(220 + offset);
            take.partials(offset + 9, 9000)
                .play(200)
                .set("glide", 0)
                .partials(0, 0)
                .play(50 + offset);
            take.set("drone", 1 - offset / 5f).play(9).set("pitch", offset / 9f).play(50 + offset);
          }
        };
    assertThat(worstError(new Grid(rate, channels), PartialsVoice::new, script)).isLessThan(-53);
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 8})
  void aWideVoiceGathersItsLinesWithNoChangeToTheSound(int channels) {
    Consumer<Take> script = take -> take.disturbed().set("width", 0.6f).partials(0, 0).play(200);
    assertThat(worstError(new Grid(48_000, channels), PartialsVoice::new, script)).isLessThan(-100);
  }

  /**
   * The other voice stays in the shared lookahead, so the first must be taken out of its frames.
   */
  @ParameterizedTest
  @CsvSource({"22050,2,0", "48000,1,0", "48000,2,0.5", "96000,8,0.3"})
  void aSmallObjectComesAndGoesAmongOthersAndSendsAlike(int rate, int channels, float width) {
    Consumer<Take> script =
        take -> {
          take.beside(ImpactVoice::new).modes(9).set("gain", 1e-3f).set("hit", 1, 0);
          take.modes(0.2f).set("width", width).set("reverb", 0.5f).set("hit", 1, 0).play(200);
          for (int offset = 0; offset < 8; offset++) {
            take.set("pan", offset / 9f).play(601 + offset).set("hit", 0.3f, 0).play(30);
            take.set("reverb", offset / 9f).play(200).set("pitch", offset / 9f).play(200);
          }
          take.set("hush").play(50);
        };
    assertSharedAlike(new Grid(rate, channels), ImpactVoice::new, script, -55);
  }

  @ParameterizedTest
  @CsvSource({"44100,1,0", "48000,2,0.5"})
  void aSmallBankComesAndGoesAmongOthers(int rate, int channels, float width) {
    Consumer<Take> script =
        take -> {
          take.beside(PartialsVoice::new).partials(0, 0).set("gain", 1e-3f);
          take.set("width", width).partials(0, 0).play(300);
          for (int offset = 0; offset < 4; offset++) {
            take.set("glide", 0.4f).partials(offset + 1, 3000).play(300 + offset);
            take.partials(0, 0).play(900 + offset).set("note", 60 + offset, 100).play(9);
            take.set("glide", 0).set("pan", offset / 9f).play(200);
          }
        };
    assertSharedAlike(new Grid(rate, channels), PartialsVoice::new, script, -53);
  }

  /** Only one of them can have the frames that are transformed once for all channels. */
  @Test
  void objectsAtTwoPlacesAreStruckInOneHop() {
    Consumer<Take> script =
        take -> {
          Take other = new Take(take, ImpactVoice::new, HEARD);
          other.modes(9).set("pan", -0.7f).set("pitch", -1).set("reverb", 0.3f);
          take.modes(9).set("pan", 0.4f);
          for (int offset = 0; offset < 8; offset++) {
            other.set("hit", 0.5f, 0);
            take.set("hit", 0.5f, 0).play(601 + offset);
          }
        };
    assertSharedAlike(new Grid(48_000, 2), ImpactVoice::new, script, -55);
  }

  /** The frames lie on both sides of a glide's ends, where a straight line would go below 0 Hz. */
  @Test
  void aPartialGlidesDownToNothingAndUpAgain() {
    Consumer<Take> script =
        take -> {
          take.beside(PartialsVoice::new).partials(0, 0).set("gain", 1e-3f);
          take.set("partial", 0, 500, 0.1f).play(700).set("glide", 1);
          take.set("partial", 0, 0, 0.1f).play(2200).set("partial", 0, 500, 0.1f).play(2200);
        };
    assertSharedAlike(new Grid(48_000, 1), PartialsVoice::new, script, -53);
  }

  @Test
  void modesThatRangAboveTheTopAreHeardOnceThePitchFalls() {
    Consumer<Take> script =
        take -> take.modes(9).set("pitch", 12).set("hit", 1, 0).play(300).set("pitch", 0).play(300);
    assertSharedAlike(new Grid(48_000, 2), ImpactVoice::new, script, -55);
  }

  @Test
  void aBankThatGrowsInTheMiddleOfAGlideGoesOnAsIfItHadBeenLarge() {
    Grid grid = new Grid(48_000, 2);
    Take small = new Take(grid, PartialsVoice::new, HEARD);
    Take large = new Take(grid, PartialsVoice::new, HEARD).set("partial", 4000, 100, 0);
    for (Take take : List.of(small, large)) {
      take.beside(PartialsVoice::new).partials(0, 0).set("gain", 1e-3f);
      take.partials(0, 0).play(700).set("glide", 1).partials(1, 900).play(301);
      take.set("partial", 200, 700, 0.02f).play(1500);
    }
    assertThat(worstError(large, small)).isLessThan(-53);
  }

  private static void assertSharedAlike(
      Grid grid,
      BiFunction<Grid, SplittableRandom, Voice> kind,
      Consumer<Take> script,
      double bound) {
    Take slow = new Take(grid, kind, HEARD).disturbed();
    Take fast = new Take(grid, kind, HEARD);
    script.accept(slow);
    script.accept(fast);
    // With no difference at all, the faster way would not have been taken.
    assertThat(worstError(slow, fast)).isBetween(-100.0, bound);
  }

  @Test
  void aFewLinesSoundAlikeFromResonatorsAndFromTheTransform() {
    Grid grid = new Grid(48_000, 2);
    Take few = new Take(grid, PartialsVoice::new, 11);
    Take many = new Take(grid, PartialsVoice::new, 11);
    many.beside(PartialsVoice::new)
        .partials(0, 0)
        .set("gain", 1e-4f)
        .set("pitch", 1)
        .set("glide", 9)
        .set("pitch", 2);
    for (Take take : List.of(few, many)) {
      take.set("width", 0.4f).partials(0, 0).play(50).set("glide", 0.1f).partials(1, 900).play(200);
    }
    assertThat(worstError(many, few)).isBetween(-100.0, -55.0);
  }

  @Test
  void aStrikeThatIsPlayedAheadIsMeteredAndEndsInExactSilence() {
    Take take =
        new Take(new Grid(48_000, 2), ImpactVoice::new, HEARD).modes(9).set("hit", 1, 0).play(99);
    take.engine.beginSurvey(() -> 0).apply();
    take.play(20);
    assertThat((double) take.voice.meter().power())
        .isCloseTo(HEARD * 0.01 * 0.01 / 2, withinPercentage(10));

    take.set("hush").play(20);
    assertThat(take.hops.get(take.hops.size() - 1)[0]).containsOnly(0);
  }

  @Test
  void aLowGlideIsHandedOverAndBackWithoutAClick() {
    Take take = new Take(new Grid(48_000, 1), PartialsVoice::new, CROWDED);
    float[] pairs = new float[2 * CROWDED];
    Arrays.fill(pairs, 1e-9f);
    pairs[1] = 0.5f;
    take.set("glide", 0.2f);
    for (float hz : new float[] {300, 1500, 200, 210, 1400}) {
      pairs[0] = hz;
      take.set("set", pairs).play(401);
    }
    float[] samples = new float[32 * take.hops.size()];
    for (int hop = 0; hop < take.hops.size(); hop++) {
      System.arraycopy(take.hops.get(hop)[0], 0, samples, 32 * hop, 32);
    }
    Signal glide = new Signal(samples, 48_000).from(0.25);
    assertThat(glide.loudestClickAbove(2500) - glide.level()).isLessThan(-75);
  }

  @Test
  void itAllocatesNothing() {
    Grid grid = new Grid(48_000, 2);
    float[][] sound = new float[2][9600];
    for (Take take :
        List.of(
            new Take(grid, ImpactVoice::new, CROWDED).modes(9).set("hit", 1, 0),
            new Take(grid, PartialsVoice::new, CROWDED).partials(0, 0))) {
      Runnable play = () -> take.engine.render(sound, 0, sound[0].length);
      // The compiler itself allocates now and then, on the thread that asks for it.
      long least = Long.MAX_VALUE;
      for (int attempt = 0; attempt < 5; attempt++) {
        take.set("pitch", attempt);
        least = Math.min(least, Allocation.during(play));
      }
      assertThat(least).isZero();
    }
  }
}
