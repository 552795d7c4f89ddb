"""Guess each person's role in a hospital. It needs scikit-learn, and a file that ./run fetches."""

from sklearn.dummy import DummyClassifier
from sklearn.ensemble import RandomForestClassifier
from sklearn.model_selection import cross_val_score

import etmm

columns = "time,source,target,source_label,target_label"
graph = etmm.read_events("resources/hospital_lyon_contacts.dat.gz", columns=columns)
profiles = etmm.ego_profiles(graph, gap=300, order=2, gamma=5)
roles = [graph.labels[node] for node in profiles.index]
for model in (RandomForestClassifier(random_state=0), DummyClassifier()):
    for scoring in ("accuracy", "balanced_accuracy"):
        score = cross_val_score(model, profiles, roles, scoring=scoring).mean()
        print(type(model).__name__, scoring, round(score, 2))
