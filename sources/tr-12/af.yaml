code: AF
