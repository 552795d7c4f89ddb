"""Learn from one office and one school, and recognise the days of another recording of each.

It needs scikit-learn, and files that ./run fetches. `signatures=` gives the new days the columns
that the model was fitted on, and `normalize` keeps it from learning only how busy a day was.
"""

from sklearn.dummy import DummyClassifier
from sklearn.linear_model import LogisticRegression
from sklearn.metrics import balanced_accuracy_score
from sklearn.preprocessing import normalize

import etmm


def days_of(**file_by_place):
    days, places = {}, []
    for place, file in file_by_place.items():
        for start, day in etmm.read_events(f"resources/{file}").split("1d").items():
            days[f"{place} {start}"] = day
            places.append(place)
    return days, places


known, known_places = days_of(office="workplace_InVS_tij.dat.zip", school="highschool_2011.csv.gz")
new, new_places = days_of(
    office="workplace_InVS15_tij.dat.gz", school="HighSchool2013_proximity_net.csv.gz"
)

training = etmm.profiles(known, gap="5min", order=2)
testing = etmm.profiles(new, gap="5min", order=2, signatures=training.columns)
for model in (LogisticRegression(class_weight="balanced"), DummyClassifier()):
    guesses = model.fit(normalize(training), known_places).predict(normalize(testing))
    print(type(model).__name__, round(balanced_accuracy_score(new_places, guesses), 2))
