code: NT
