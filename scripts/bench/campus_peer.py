"""Locates UJIIndoorLoc's test scans by Sørensen neighbours in scikit-learn, and prints JSON."""

import json
import sys
import time
import zipfile

import numpy as np
import pandas as pd
from sklearn.neighbors import KNeighborsRegressor

NOT_HEARD = 100
SILENCE_DBM = -105


def read(archive: zipfile.ZipFile, name: str) -> tuple[np.ndarray, np.ndarray]:
    """Returns each scan's strengths and its position."""
    table = pd.read_csv(archive.open(name))
    levels = table.filter(like="WAP").replace(NOT_HEARD, SILENCE_DBM).to_numpy()
    return (1 - levels / SILENCE_DBM) ** np.e, table[["LONGITUDE", "LATITUDE"]].to_numpy()


with zipfile.ZipFile(sys.argv[1]) as campus:
    training, training_places = read(campus, "trainingData.csv")
    tests, test_places = read(campus, "validationData.csv")

start = time.perf_counter()
model = KNeighborsRegressor(7, weights="distance", algorithm="brute", metric="braycurtis")
estimates = model.fit(training, training_places).predict(tests)
search_s = time.perf_counter() - start
error_m = np.linalg.norm(estimates - test_places, axis=1).mean()
print(json.dumps({"searchS": search_s, "errorM": error_m}))
