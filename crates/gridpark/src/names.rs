//! Text forms for the enums whose names appear in flags and in JSON.

use serde::de::{DeserializeOwned, IntoDeserializer, value};

use crate::InputError;

/// Gives an enum `Display` and `FromStr` with the names that it has in JSON.
macro_rules! named_as_in_json {
    ($($type:ty),+) => {$(
        impl std::fmt::Display for $type {
            fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                let name = serde_json::to_value(self).map_err(|_| std::fmt::Error)?;
                f.pad(name.as_str().ok_or(std::fmt::Error)?)
            }
        }

        impl std::str::FromStr for $type {
            type Err = $crate::InputError;

            fn from_str(name: &str) -> Result<Self, Self::Err> {
                $crate::names::parse(name)
            }
        }
    )+};
}
pub(crate) use named_as_in_json;

pub(crate) fn parse<T: DeserializeOwned>(name: &str) -> Result<T, InputError> {
    T::deserialize(name.to_ascii_lowercase().into_deserializer()).map_err(|error: value::Error| {
        InputError::new(error.to_string().replace("variant", "name"))
    })
}
