//! Flags that come from a list: one for each certificate format, picture format and checker.

use std::path::PathBuf;

use clap::{Arg, ArgAction, ArgGroup, ArgMatches, Args, Command, FromArgMatches};

use crate::backends::{FORMATS, Format};
use crate::render::{PICTURE_FORMATS, PictureFormat};
use crate::verify::Checker;

pub(super) trait OutputFormat: Sized + 'static {
    const GROUP: &'static str;
    const ALL: &'static [Self];
    fn name(&self) -> &'static str;
    fn help(&self) -> &'static str;
}

impl OutputFormat for Format {
    const GROUP: &'static str = "certificate";
    const ALL: &'static [Format] = &FORMATS;

    fn name(&self) -> &'static str {
        self.name
    }

    fn help(&self) -> &'static str {
        self.help
    }
}

impl OutputFormat for PictureFormat {
    const GROUP: &'static str = "picture";
    const ALL: &'static [PictureFormat] = &PICTURE_FORMATS;

    fn name(&self) -> &'static str {
        self.name
    }

    fn help(&self) -> &'static str {
        self.help
    }
}

/// The formats that a call names, each with its file. There is at least one.
pub(super) struct Outputs<F: OutputFormat>(pub(super) Vec<(&'static F, PathBuf)>);

impl<F: OutputFormat> Args for Outputs<F> {
    fn augment_args(command: Command) -> Command {
        let flag = |format: &F| {
            let flag = Arg::new(format.name()).long(format.name()).help(format.help());
            flag.value_name("OUT").value_parser(clap::value_parser!(PathBuf)).group(F::GROUP)
        };
        command.group(ArgGroup::new(F::GROUP).required(true).multiple(true)).args(F::ALL.iter().map(flag))
    }

    fn augment_args_for_update(command: Command) -> Command {
        Self::augment_args(command)
    }
}

impl<F: OutputFormat> FromArgMatches for Outputs<F> {
    fn from_arg_matches(matches: &ArgMatches) -> Result<Self, clap::Error> {
        let named = |format: &'static F| Some((format, matches.get_one::<PathBuf>(format.name())?.clone()));
        Ok(Outputs(F::ALL.iter().filter_map(named).collect()))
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
            Arg::new(checker.profile().name)
                .long(checker.profile().name)
                .help(checker.profile().help)
                .action(ArgAction::SetTrue)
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
