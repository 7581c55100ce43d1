import pytest

from dashpot_jobs.settings import Settings, SettingsError


def test_empty_variables_leave_the_defaults():
    names = ("DASHPOT_REDIS_URL", "DASHPOT_LEASE_SECONDS", "DASHPOT_LOG_LEVEL")
    assert Settings.from_environment(dict.fromkeys(names, "")) == Settings()


@pytest.mark.parametrize(
    ("name", "value"),
    [
        ("DASHPOT_LEASE_SECONDS", "soon"),
        ("DASHPOT_LEASE_SECONDS", "nan"),
        ("DASHPOT_LEASE_SECONDS", "0"),
        ("DASHPOT_SOLVER_GROWTH_MB", "-1"),
        ("DASHPOT_LOG_LEVEL", "loud"),
        ("DASHPOT_REDIS_URL", "localhost:6379"),
        ("DASHPOT_REDIS_URL", "redis://localhost:port"),
        ("DASHPOT_REDIS_URL", "redis://localhost/jobs"),
        ("DASHPOT_REDIS_URL", "unix://"),
    ],
)
def test_a_bad_setting_is_named(name, value):
    with pytest.raises(SettingsError, match=name):
        Settings.from_environment({name: value})


def test_the_redis_password_is_never_shown():
    good = Settings.from_environment({"DASHPOT_REDIS_URL": "redis://:hunter2@localhost/1"})
    with pytest.raises(SettingsError) as refusal:
        Settings.from_environment({"DASHPOT_REDIS_URL": "http://:hunter2@localhost/1"})
    assert "hunter2" not in f"{good!r} {refusal.value}"
