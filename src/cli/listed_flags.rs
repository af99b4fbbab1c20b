//! Flags that come from a list: one for each certificate format, picture format and checker.

use std::path::PathBuf;

use clap::{Arg, ArgAction, ArgGroup, ArgMatches, Args, Command, FromArgMatches};

use crate::backends::{FORMATS, Format};
use crate::render::{PICTURE_FORMATS, PictureFormat};
use crate::verify::Checker;

pub(super) const CERTIFICATES: &str = "Certificates";
pub(super) const CHECKERS: &str = "Checkers";

pub(super) trait OutputFormat: Sized + 'static {
    const GROUP: &'static str;
    const HEADING: &'static str;
    /// Whether a call must name one.
    const IS_REQUIRED: bool;
    const ALL: &'static [Self];
    fn flag(&self) -> Arg;
}

impl OutputFormat for Format {
    const GROUP: &'static str = "certificate";
    const HEADING: &'static str = CERTIFICATES;
    const IS_REQUIRED: bool = true;
    const ALL: &'static [Format] = &FORMATS;

    fn flag(&self) -> Arg {
        Arg::new(self.name).long(self.name).help(self.help)
    }
}

impl OutputFormat for PictureFormat {
    const GROUP: &'static str = "picture";
    const HEADING: &'static str = "Pictures";
    const IS_REQUIRED: bool = false;
    const ALL: &'static [PictureFormat] = &PICTURE_FORMATS;

    fn flag(&self) -> Arg {
        Arg::new(self.name).long(self.name).help(self.help)
    }
}

/// The formats that a call names, each with its file.
pub(super) struct Outputs<F: OutputFormat>(pub(super) Vec<(&'static F, PathBuf)>);

impl<F: OutputFormat> Args for Outputs<F> {
    fn augment_args(command: Command) -> Command {
        let flag = |format: &F| {
            format
                .flag()
                .value_name("OUT")
                .value_parser(clap::value_parser!(PathBuf))
                .group(F::GROUP)
                .help_heading(F::HEADING)
        };
        command
            .group(ArgGroup::new(F::GROUP).required(F::IS_REQUIRED).multiple(true))
            .args(F::ALL.iter().map(flag))
    }

    fn augment_args_for_update(command: Command) -> Command {
        Self::augment_args(command)
    }
}

impl<F: OutputFormat> FromArgMatches for Outputs<F> {
    fn from_arg_matches(matches: &ArgMatches) -> Result<Self, clap::Error> {
        let file = |format: &F| matches.get_one::<PathBuf>(format.flag().get_id().as_str()).cloned();
        Ok(Outputs(F::ALL.iter().filter_map(|format| Some((format, file(format)?))).collect()))
    }

    fn update_from_arg_matches(&mut self, matches: &ArgMatches) -> Result<(), clap::Error> {
        *self = Self::from_arg_matches(matches)?;
        Ok(())
    }
}

/// The checkers that a call names.
pub(super) struct Checkers(pub(super) Vec<Checker>);

impl Args for Checkers {
    fn augment_args(command: Command) -> Command {
        let flag = |checker: Checker| {
            let profile = checker.profile();
            Arg::new(profile.name)
                .long(profile.name)
                .help(profile.help)
                .action(ArgAction::SetTrue)
                .help_heading(CHECKERS)
        };
        command.args(Checker::ALL.map(flag))
    }

    fn augment_args_for_update(command: Command) -> Command {
        Self::augment_args(command)
    }
}

impl FromArgMatches for Checkers {
    fn from_arg_matches(matches: &ArgMatches) -> Result<Self, clap::Error> {
        Ok(Checkers(
            Checker::ALL.into_iter().filter(|checker| matches.get_flag(checker.profile().name)).collect(),
        ))
    }

    fn update_from_arg_matches(&mut self, matches: &ArgMatches) -> Result<(), clap::Error> {
        *self = Self::from_arg_matches(matches)?;
        Ok(())
    }
}
