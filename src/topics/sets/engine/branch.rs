//! The work on one branch, up to its next choice. Whatever needs no choice comes first.

use super::members::Members;
use super::model::Model;
use super::numbers::Arithmetic;
use super::rewrite::Rewritten;
use super::sizes::Sizes;
use super::store::{Choice, MAX_STORE, Store, generation};
use super::witnesses::Demand;
use super::{Event, Rule, Step, ranks};
use crate::run::{Limit, Meter, Recorder, limit};
use crate::topics::sets::syntax::{Constraint, Goal, Kind, Sort, Term};

pub enum End {
    Failed,
    Fork(Goal, Choice),
    /// With a value for each of the goal's variables.
    Solved(Vec<Term>),
    /// The branch has gone as far as it may for now. If it lacks witnesses, this is the set of its elements.
    Cut(Option<Term>),
    Undecided,
}

pub struct Branch<'a, 'r> {
    pub store: &'a mut Store,
    pub meter: &'a Meter,
    pub steps: &'a mut Recorder<'r, Step>,
    pub closes: bool,
    pub pool: Option<&'a Term>,
}

/// A stage of the work ends the branch, or else has added to the agenda.
type Outcome = Result<Option<End>, Limit>;

fn case_split(question: Constraint) -> Vec<Goal> {
    vec![question.clone().into(), (!question).into()]
}

impl Branch<'_, '_> {
    fn record(&mut self, rule: Rule, subject: &Goal, event: impl FnOnce() -> Event) {
        self.steps.record(|| self.store.step(rule, subject.clone(), event()));
    }

    fn fail(&mut self, rule: Rule, subject: &Goal) -> Outcome {
        self.record(rule, subject, || Event::Failed);
        Ok(Some(End::Failed))
    }

    fn add(&mut self, rule: Rule, subject: &Goal, goals: Vec<Goal>) {
        self.store.agenda.extend(goals.iter().cloned());
        self.record(rule, subject, || Event::Rewritten(goals));
    }

    pub async fn run(&mut self) -> Result<End, Limit> {
        loop {
            if self.store.size() > MAX_STORE {
                return Err(limit!("limit.constraints", most = MAX_STORE));
            }
            let end = match self.store.agenda.pop_front() {
                Some(goal) => self.process(goal).await?,
                None => self.propagate().await?,
            };
            if let Some(end) = end {
                return Ok(end);
            }
        }
    }

    async fn process(&mut self, goal: Goal) -> Outcome {
        let rewritten = match &goal {
            Goal::All(parts) => {
                for part in parts.iter().rev() {
                    self.store.agenda.push_front(part.clone());
                }
                return Ok(None);
            }
            Goal::Any(_) if self.store.truth(&goal) == Some(true) => return Ok(None),
            Goal::Any(cases) => Rewritten::Cases(Rule::Either, cases.clone()),
            Goal::Atom(constraint) => {
                let is_lookup =
                    constraint.kind == Kind::In && constraint.arguments.iter().all(Term::is_ground);
                let size = if is_lookup { 0 } else { constraint.arguments.iter().map(Term::size).sum() };
                self.meter.spend(40 + 4 * size).await;
                let rewritten = self.store.rewrite(constraint);
                self.store.known.insert(constraint.clone());
                if matches!(rewritten, Rewritten::Kept) {
                    self.store.has_new_arithmetic |=
                        constraint.kind == Kind::Size || self.store.is_arithmetic(constraint);
                    self.store.kept.insert(constraint.clone());
                }
                rewritten
            }
        };
        match rewritten {
            Rewritten::Kept => {}
            Rewritten::TooLarge => return Err(limit!("limit.constraints", most = MAX_STORE)),
            Rewritten::Into(Rule::Trivial | Rule::Sort, goals) => self.store.agenda.extend(goals),
            Rewritten::Into(rule, goals) => {
                for part in goals.iter().rev() {
                    self.store.agenda.push_front(part.clone());
                }
                self.record(rule, &goal, || Event::Rewritten(goals));
            }
            Rewritten::Cases(rule, cases) => return self.add_choice(goal, Choice { rule, cases }, true),
            Rewritten::Binding(rule, variable, value) => {
                self.meter.spend(4 * self.store.size()).await;
                if !self.store.bind(&variable, &value)? {
                    return self.fail(Rule::Sort, &goal);
                }
                self.record(rule, &goal, || {
                    Event::Rewritten(vec![Kind::Equal.of([&variable, &value]).into()])
                });
            }
        }
        Ok(None)
    }

    /// Drops the cases that plainly fail. A single case that is left needs no choice; several are postponed.
    fn add_choice(&mut self, goal: Goal, mut choice: Choice, is_new: bool) -> Outcome {
        choice.cases.retain(|case| self.store.truth(case) != Some(false));
        match choice.cases.len() {
            0 => return self.fail(choice.rule, &goal),
            1 => self.add(choice.rule, &goal, choice.cases),
            _ => {
                let was_waiting = self.store.choices.insert(goal.clone(), choice.clone()).is_some();
                if is_new && !was_waiting && choice.rule != Rule::Either {
                    self.record(choice.rule, &goal, || Event::Postponed(choice.cases));
                }
            }
        }
        Ok(None)
    }

    /// With the agenda empty, draws what follows from the kept constraints, and chooses if nothing does.
    async fn propagate(&mut self) -> Outcome {
        let members = Members::new(self.store);
        self.meter.spend(10 * self.store.size()).await;
        if let Some(constraint) = ranks::find_cycle(self.store, &members).cloned() {
            return self.fail(Rule::Rank, &constraint.into());
        }
        if let Some((both, same)) = self.store.repeated_operation() {
            self.add(Rule::Unique, &both, vec![same.into()]);
            return Ok(None);
        }
        for index in 0..self.store.kept.len() {
            let constraint = self.store.kept[index].clone();
            if constraint.holds && constraint.kind != Kind::In {
                let work =
                    constraint.arguments.iter().map(|set| set.size() + members.of(set).len()).sum::<usize>();
                self.meter.spend(30 * work).await;
                let goals = self.store.consequences(&constraint, &members);
                if !goals.is_empty() {
                    self.add(Rule::Law(constraint.kind), &constraint.into(), goals);
                }
            }
        }
        for (goal, choice) in std::mem::take(&mut self.store.choices) {
            self.meter.spend(20 * choice.cases.len()).await;
            let is_met = matches!(choice.rule, Rule::Either | Rule::Membership)
                && choice.cases.iter().any(|case| self.store.truth(case) == Some(true));
            if !is_met && let Some(end) = self.add_choice(goal, choice, false)? {
                return Ok(Some(end));
            }
        }
        if !self.store.agenda.is_empty() {
            return Ok(None);
        }
        if std::mem::take(&mut self.store.has_new_arithmetic)
            && let Err(blamed) = Arithmetic::of(self.store).solve(self.meter).await?
        {
            return self.fail(Rule::Arithmetic, &blamed);
        }
        self.choose(&members).await
    }

    /// New elements come before choices, as they may refute the branch whatever is chosen.
    async fn choose(&mut self, members: &Members) -> Outcome {
        let missing = self.store.missing_witnesses(members);
        let generation_limit = 3 + 2 * self.store.level;
        let is_due = |demand: &&Demand| generation(&demand.member) < generation_limit && self.pool.is_none();
        let due = Vec::from_iter(missing.iter().filter(is_due));
        // A witness for one constraint often serves another too.
        if let Some(first) =
            due.iter().min_by_key(|demand| (demand.constraint.kind != Kind::Pair, generation(&demand.member)))
        {
            for demand in &due {
                if demand.constraint == first.constraint || demand.constraint.kind == Kind::Pair {
                    self.add_witness(demand);
                }
            }
            return Ok(None);
        }
        let narrowest =
            (0..self.store.choices.len()).min_by_key(|&index| self.store.choices[index].cases.len());
        if let Some((goal, choice)) = narrowest.and_then(|index| self.store.choices.shift_remove_index(index))
        {
            return Ok(Some(End::Fork(goal, choice)));
        }
        match missing.first() {
            None => self.conclude(members).await,
            Some(demand) if self.pool.is_some() => {
                self.add_witness(demand);
                Ok(None)
            }
            Some(_) => {
                let memberships = self.store.kept.iter().filter(|constraint| constraint.kind == Kind::In);
                let atoms = memberships
                    .flat_map(|membership| membership.arguments[0].subterms())
                    .chain(missing.iter().flat_map(|demand| demand.member.subterms()))
                    .filter(|part| part.depth() == 0 && !self.store.has_sort(part, Sort::Set))
                    .filter(|atom| !self.store.kept.contains(&Kind::Pair.of([atom])));
                Ok(Some(End::Cut(Some(Term::listing(atoms.cloned())))))
            }
        }
    }

    fn add_witness(&mut self, demand: &Demand) {
        let (constraints, variables) = self.store.witness(demand);
        let pooled = self
            .pool
            .into_iter()
            .flat_map(|pool| variables.iter().map(move |variable| Kind::In.of([variable, pool])));
        let goals = pooled.chain(constraints).map(Goal::Atom).collect();
        self.add(Rule::Witness(demand.constraint.kind), &demand.constraint.clone().into(), goals);
    }

    /// Nothing more follows. Either the least model will do, or it shows what to decide next.
    async fn conclude(&mut self, members: &Members) -> Outcome {
        let store = &*self.store;
        let sizes = Sizes::new(store, members);
        let mut arithmetic = Arithmetic::of(store);
        let regions = sizes.count(&mut arithmetic, true);
        if arithmetic.solve(self.meter).await?.is_err() {
            return self.count_sizes(members).await;
        }
        let model = Model::new(store, members, &mut arithmetic, &regions)?;
        let arguments = store.kept.iter().flat_map(|constraint| &*constraint.arguments);
        let work: usize = arguments.map(|set| set.size() + members.of(set).len()).sum();
        self.meter.spend(20 * work).await;
        let violated = model.violated(store).cloned();
        let repaired = violated.as_ref().and_then(|_| model.repaired(store));
        let fork = |rule, subject, cases| Ok(Some(End::Fork(subject, Choice { rule, cases })));
        let violated = violated.filter(|_| repaired.is_none());
        if let Some(constraint) = &violated
            && let Some(equation) = model.coincidence(store)
        {
            return fork(Rule::Coincidence, constraint.clone().into(), case_split(!equation));
        }
        match (store.closing(members).filter(|_| self.closes || violated.is_some()), violated) {
            (Some((subject, cases)), _) => self
                .add_choice(subject, Choice { rule: Rule::Close, cases }, false)
                .map(|end| end.or_else(|| self.fork_at_once())),
            (None, None) => Ok(Some(End::Solved(
                store.images.iter().map(|image| repaired.as_ref().unwrap_or(&model).value(image)).collect(),
            ))),
            (None, Some(constraint)) => match model.guess(store, &constraint) {
                Some(value) => Ok(Some(self.guess(Rule::Value, constraint.into(), case_split(value)))),
                None => Ok(Some(End::Undecided)),
            },
        }
    }

    fn fork_at_once(&mut self) -> Option<End> {
        self.store.choices.pop().map(|(goal, choice)| End::Fork(goal, choice))
    }

    fn guess(&mut self, rule: Rule, subject: Goal, cases: Vec<Goal>) -> End {
        if self.store.guesses >= 8 * (self.store.level + 1) {
            return End::Cut(None);
        }
        self.store.guesses += 1;
        End::Fork(subject, Choice { rule, cases })
    }

    /// Decides what to try when the known members do not give the sets their sizes.
    async fn count_sizes(&mut self, members: &Members) -> Outcome {
        let sizes = Sizes::new(self.store, members);
        let mut arithmetic = Arithmetic::of(self.store);
        let subject = sizes.subject();
        self.meter.spend(self.store.size().pow(2).min(1 << 20)).await;
        sizes.count_roughly(&mut arithmetic);
        if arithmetic.solve(self.meter).await?.is_err() {
            return self.fail(Rule::Size, &subject);
        }
        if let Some(question) = sizes.open_question() {
            let cases = if self.store.truth_of(&question) == Some(true) {
                vec![question.into()]
            } else {
                case_split(!question)
            };
            return Ok(Some(End::Fork(subject, Choice { rule: Rule::Size, cases })));
        }
        let regions = sizes.count(&mut arithmetic, false);
        if arithmetic.solve(self.meter).await?.is_err() {
            return self.fail(Rule::Size, &subject);
        }
        let needed = regions
            .iter()
            .filter(|region| arithmetic.value(&region.count) > 0.into())
            .flat_map(|region| &region.sets)
            .filter(|set| set.is_variable());
        let Some(set) = needed.min_by_key(|set| members.of(set).len()).cloned() else {
            return Ok(Some(End::Undecided));
        };
        let known = Term::listing(members.of(&set));
        let new = self.store.fresh(0);
        let cases = vec![
            Kind::Equal.of([&set, &known]).into(),
            Goal::all([Kind::In.of([&new, &set]), !Kind::In.of([&new, &known])]),
        ];
        let cases = cases.into_iter().map(|case| Goal::All(vec![case])).collect();
        Ok(Some(self.guess(Rule::Size, subject, cases)))
    }
}
