package sark.study.solve;

import java.util.ArrayList;
import java.util.List;
import sark.io.Format;
import sark.problem.Feature;
import sark.rate.Verdict;
import sark.study.findings.Claim;

/** Claims about single numbers. A number that is NaN fails. */
public final class Checks {
    private Checks() {}

    public static Claim atMost(String text, double bound, double measured) {
        return new Claim(
                text,
                "at most " + Format.SCIENTIFIC.of(bound),
                Double.isNaN(measured) ? "no value" : Format.SCIENTIFIC.of(measured),
                Verdict.of(measured <= bound),
                "");
    }

    /** The claims of a study that ran on one level. If that is below the level asked for, nothing is decided. */
    public static List<Claim> onLevel(int ran, int asked, List<Claim> claims) {
        if (ran >= asked) {
            return claims;
        }
        String reason = "This ran on level " + ran + " and is judged on level " + asked + ": raise `--max-level`.";
        List<Claim> lowered = new ArrayList<>(claims);
        lowered.replaceAll(claim -> claim.verdict() == Verdict.NONE
                ? claim
                : claim.overruled(Verdict.UNDECIDED, "It ran on a lower level."));
        lowered.add(new Claim(
                "The mesh is the one asked for", "level " + asked, "level " + ran, Verdict.UNDECIDED, reason));
        return lowered;
    }

    /** One claim for each of a problem's features, its text after the prefix. */
    public static List<Claim> features(String prefix, List<Feature> features) {
        return features.stream()
                .map(feature -> !feature.bounded()
                        ? shown(prefix, feature)
                        : new Claim(
                                prefix + feature.name(),
                                feature.upperBound()
                                        ? "at most " + Format.GENERAL.of(feature.expected() + feature.tolerance())
                                        : Format.GENERAL.of(feature.expected()) + " ± "
                                                + Format.ROUGH.of(feature.tolerance()),
                                measured(feature),
                                Verdict.of(feature.holds()),
                                "Source: " + feature.source() + "."))
                .toList();
    }

    private static String measured(Feature feature) {
        return Double.isNaN(feature.measured()) ? "not found" : Format.GENERAL.of(feature.measured());
    }

    private static Claim shown(String prefix, Feature feature) {
        return new Claim(
                prefix + feature.name(),
                "",
                measured(feature),
                Verdict.NONE,
                "In " + feature.source() + " it is " + Format.GENERAL.of(feature.expected()) + ".");
    }
}
