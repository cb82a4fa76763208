package org.barcast.report;

import java.util.List;

/** Rewords a report for a column of volumes, which has no closes, and on which nobody can trade. */
public final class VolumeWording {
    private VolumeWording() {}

    public static List<Section> of(List<Section> sections) {
        return sections.stream()
                .map(section -> new Section(
                        reword(section.title()),
                        section.table().stream().map(VolumeWording::reword).toList(),
                        reword(section.sentences())))
                .toList();
    }

    private static List<String> reword(List<String> texts) {
        return texts.stream().map(VolumeWording::reword).toList();
    }

    private static String reword(String text) {
        return text.replaceAll("(?<=\\b(?:[Tt]he|last) )close(?=s?\\b)", "value")
                .replaceFirst("^Price(?=$| model:)", "Forecast")
                .replace("the price model", "the forecast model")
                .replace(Verdict.NO_PROMISE, "");
    }
}
