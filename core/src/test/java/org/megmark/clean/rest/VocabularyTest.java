package org.megmark.clean.rest;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;

class VocabularyTest {
  private final Vocabulary vocabulary = new Vocabulary(List.of(), List.of());

  private void assertMeans(Condition condition, Meaning.Edge edge, String texts) {
    for (String text : texts.split("\\|", -1)) {
      Meaning meaning = vocabulary.of(text);
      assertThat(meaning.conditions()).as(text).contains(condition);
      assertThat(meaning.conditions())
          .as(text)
          .allMatch(other -> other == condition || other == Condition.RESUMED);
      assertThat(meaning.edge()).as(text).isEqualTo(edge);
    }
  }

  private void assertMeans(Condition condition, String texts) {
    assertMeans(condition, Meaning.Edge.NONE, texts);
  }

  @Test
  void eyeStatesInSevenLanguages() {
    assertMeans(
        Condition.EYES_CLOSED,
        "Eyes Closed|EYESCLOSED|eye close|eyes shut|EC|E.C.|rest_EC|EC2|instructed_toCloseEyes|Comment/eyes_closed"
            + "|Augen zu|Augen geschlossen|Augenschluss|AZ|Yeux fermés|Fermeture des yeux|YF|Ojos cerrados|Cierre ocular|OC"
            + "|Occhi chiusi|Chiusura occhi|Olhos fechados|OF|Ogen dicht|Ogen gesloten|OD|closed");
    assertMeans(
        Condition.EYES_OPEN,
        "Eyes Open|eyesopen|eyes opened|EO|restEO|Augen auf|Augen geöffnet|Augen öffnen|AA|Yeux ouverts|YO"
            + "|Ojos abiertos|Apertura ocular|OA|Occhi aperti|Olhos abertos|Ogen open|OO");
  }

  @Test
  void whatIsNoRest() {
    assertMeans(
        Condition.ARTEFACT,
        "Artifact|artefact|Muskelartefakt|Artéfact|Artefacto|Artefatto|Artefato|Patient moving|Movement|Bewegung|Mouvement"
            + "|Movimiento|Movimento|Beweging|talking|Husten|Augenbewegung|eyem|musc|chew|elpp|eyes open/closed");
    assertMeans(
        Condition.CALIBRATION,
        "Calibration|CAL|Bio Cal|PAT IA CAL|Kalibrierung|Eichung|Étalonnage|Calibración|Calibrazione|Calibração|Kalibratie|IJking");
    assertMeans(
        Condition.IMPEDANCE,
        "Impedance|Impedanzmessung|Impédances|Impedancia|Impedenza|Impedância|Impedantie|Imp check");
    assertMeans(
        Condition.PHOTIC,
        "Photic 6 Hz|PHOTO 3Hz|Photic Stim - 14 Hz|12 Hz|IPS|PS 10|Fotostimulation|Photostimulation|Flackerlicht|SLI 10Hz"
            + "|Stimulation lumineuse intermittente|Fotoestimulación|Estimulación fótica|ELI|Fotostimolazione|Fotoestimulação|Lichtflitsprikkeling|Photic, no driving");
    assertMeans(
        Condition.HYPERVENTILATION,
        "HV|HV 30sec|HVT|Hyperventilation|Hyperpnée|HPN|Hiperventilación|Iperpnea|Iperventilazione|Hiperventilação|Hyperventilatie|Overbreathing");
    assertMeans(
        Condition.DROWSINESS,
        "Drowsy|drowsiness|schläfrig|Müdigkeit|Somnolence|Somnolencia|Sonnolenza|Sonolência|slaperig");
    assertMeans(
        Condition.SLEEP,
        "Asleep|Sleep stage 2|N2|REM|Spindles|Schlaf|schläft|Sommeil|Sueño|Sonno|Sono|Slaap");
    assertMeans(
        Condition.AWAKE, "Awake|Sleep stage W|wach|Réveil|Despierto|Sveglio|Acordado|Wakker");
    assertMeans(Condition.SEIZURE, "Seizure|seiz|fnsz|Anfall|Crise|Crisis|Crisi|Aanval|postictal");
  }

  @Test
  void startsAndEnds() {
    assertMeans(
        Condition.HYPERVENTILATION,
        Meaning.Edge.START,
        "HV START|Beginn HV|Début HPN|Inicio HV|Inizio iperpnea|HV aan");
    assertMeans(
        Condition.HYPERVENTILATION,
        Meaning.Edge.END,
        "HV END|POST HV 30 sec|PostHV|HV Ende|nach HV|Fin HPN|Fine iperpnea|Fim HV|Einde HV");
    assertMeans(Condition.PHOTIC, Meaning.Edge.END, "Photic off|Photic Stop|Foto aus|Fin SLI");
    assertMeans(Condition.IMPEDANCE, Meaning.Edge.START, "IMP CHECK ON");
    assertMeans(
        Condition.CALIBRATION, Meaning.Edge.START, "REC START IIA CAL|REC START BioCal CAL");
    assertMeans(Condition.RESUMED, Meaning.Edge.START, "Segment: REC START ALLE EEG");
  }

  @Test
  void denialsAndHousekeepingChangeNothing() {
    for (String text :
        List.of(
            "no seizure",
            "HV not done",
            "Pre HV",
            "sleep deprived",
            "Schlafentzug",
            "artefaktfrei",
            "artifact free",
            "pas de crise",
            "A1+A2 OFF",
            "Montage: Banana",
            "Gain/Filter Change",
            "bckg")) {
      assertThat(vocabulary.of(text)).as(text).matches(m -> m.conditions().isEmpty() && m.known());
    }
    for (String text :
        List.of(
            "T0",
            "Stimulus/S  1",
            "out of room",
            "clinical event",
            "removed",
            "theta 6 Hz",
            "interictal",
            "*",
            "閉眼")) {
      assertThat(vocabulary.of(text)).as(text).matches(m -> m.conditions().isEmpty() && !m.known());
    }
  }
}
