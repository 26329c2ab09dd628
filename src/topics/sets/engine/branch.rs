//! The work on one branch, up to its next choice. Whatever needs no choice comes first.

use super::laws::{Members, Want};
use super::model::Model;
use super::numbers::Arithmetic;
use super::rewrite::Rewritten;
use super::sizes::Sizes;
use super::store::{Choice, MAX_STORE, Store, generation};
use super::{Event, Rule, Step, ranks};
use crate::run::{Limit, Meter, Recorder, limit};
use crate::topics::sets::syntax::{Constraint, Goal, Kind, Sort, Term};

pub enum End {
    Failed,
    Fork(Goal, Choice),
    /// With a value for each of the goal's variables.
    Solved(Vec<Term>),
    /// It has gone as far as it may for now. If it wants new elements, these are the ones that it has.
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

fn either(question: Constraint) -> Vec<Goal> {
    vec![question.clone().into(), (!question).into()]
}

impl Branch<'_, '_> {
    fn tell(&mut self, rule: Rule, subject: &Goal, event: impl FnOnce() -> Event) {
        self.steps.record(|| self.store.step(rule, subject.clone(), event()));
    }

    fn fail(&mut self, rule: Rule, subject: &Goal) -> Outcome {
        self.tell(rule, subject, || Event::Failed);
        Ok(Some(End::Failed))
    }

    fn add(&mut self, rule: Rule, subject: &Goal, goals: Vec<Goal>) {
        self.store.agenda.extend(goals.iter().cloned());
        self.tell(rule, subject, || Event::Rewritten(goals));
    }

    pub async fn run(&mut self) -> Result<End, Limit> {
        loop {
            if self.store.size() > MAX_STORE {
                return Err(limit!("limit.constraints", most = MAX_STORE));
            }
            let end = match self.store.agenda.pop_front() {
                Some(goal) => self.take(goal).await?,
                None => self.infer().await?,
            };
            if let Some(end) = end {
                return Ok(end);
            }
        }
    }

    async fn take(&mut self, goal: Goal) -> Outcome {
        let rewritten = match &goal {
            Goal::All(parts) => {
                parts.iter().rev().for_each(|part| self.store.agenda.push_front(part.clone()));
                return Ok(None);
            }
            Goal::Any(_) if self.store.truth(&goal) == Some(true) => return Ok(None),
            Goal::Any(cases) => Rewritten::Cases(Rule::Either, cases.clone()),
            Goal::Atom(constraint) => {
                let is_lookup =
                    constraint.kind == Kind::In && constraint.arguments.iter().all(Term::is_ground);
                self.meter
                    .spend(
                        40 + if is_lookup {
                            0
                        } else {
                            4 * constraint.arguments.iter().map(Term::size).sum::<usize>()
                        },
                    )
                    .await;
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
                goals.iter().rev().for_each(|part| self.store.agenda.push_front(part.clone()));
                self.tell(rule, &goal, || Event::Rewritten(goals));
            }
            Rewritten::Cases(rule, cases) => return self.offer(goal, Choice { rule, cases }, true),
            Rewritten::Binding(rule, variable, value) => {
                self.meter.spend(4 * self.store.size()).await;
                if !self.store.bind(&variable, &value)? {
                    return self.fail(Rule::Sort, &goal);
                }
                self.tell(rule, &goal, || Event::Rewritten(vec![Kind::Equal.of([&variable, &value]).into()]));
            }
        }
        Ok(None)
    }

    /// Drops the cases that plainly fail. One that is left needs no choice.
    fn offer(&mut self, goal: Goal, mut choice: Choice, is_new: bool) -> Outcome {
        choice.cases.retain(|case| self.store.truth(case) != Some(false));
        match choice.cases.len() {
            0 => return self.fail(choice.rule, &goal),
            1 => self.add(choice.rule, &goal, choice.cases),
            _ if self.store.choices.insert(goal.clone(), choice.clone()).is_none()
                && is_new
                && choice.rule != Rule::Either =>
            {
                self.tell(choice.rule, &goal, || Event::Postponed(choice.cases));
            }
            _ => {}
        }
        Ok(None)
    }

    async fn infer(&mut self) -> Outcome {
        let members = Members::new(self.store);
        self.meter.spend(10 * self.store.size()).await;
        if let Some(constraint) = ranks::circle(self.store, &members).cloned() {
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
                    constraint.arguments.iter().map(|it| it.size() + members.of(it).len()).sum::<usize>();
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
                && choice.cases.iter().any(|it| self.store.truth(it) == Some(true));
            if !is_met && let Some(end) = self.offer(goal, choice, false)? {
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
        let (wants, oldest) = (self.store.wants(members), 3 + 2 * self.store.level);
        let due =
            Vec::from_iter(wants.iter().filter(|it| generation(&it.member) < oldest && self.pool.is_none()));
        // What is supplied for one constraint often serves another too.
        if let Some(first) =
            due.iter().min_by_key(|it| (it.constraint.kind != Kind::Pair, generation(&it.member)))
        {
            let alike =
                due.iter().filter(|it| it.constraint == first.constraint || it.constraint.kind == Kind::Pair);
            alike.for_each(|want| self.supply(want));
            return Ok(None);
        }
        let narrowest =
            (0..self.store.choices.len()).min_by_key(|&index| self.store.choices[index].cases.len());
        if let Some((goal, choice)) = narrowest.and_then(|index| self.store.choices.shift_remove_index(index))
        {
            return Ok(Some(End::Fork(goal, choice)));
        }
        match wants.first() {
            None => self.conclude(members).await,
            Some(want) if self.pool.is_some() => {
                self.supply(want);
                Ok(None)
            }
            Some(_) => {
                let facts = self
                    .store
                    .kept
                    .iter()
                    .filter(|it| it.kind == Kind::In)
                    .flat_map(|it| it.arguments[0].subterms());
                let atoms = facts
                    .chain(wants.iter().flat_map(|it| it.member.subterms()))
                    .filter(|it| it.depth() == 0 && !self.store.has_sort(it, Sort::Set));
                let pending = |it: &&Term| self.store.kept.contains(&Kind::Pair.of([it]));
                Ok(Some(End::Cut(Some(Term::listing(atoms.filter(|it| !pending(it)).cloned())))))
            }
        }
    }

    fn supply(&mut self, want: &Want) {
        let (constraints, variables) = self.store.supply(want);
        let pooled =
            self.pool.into_iter().flat_map(|pool| variables.iter().map(move |it| Kind::In.of([it, pool])));
        let goals = pooled.chain(constraints).map(Goal::Atom).collect();
        self.add(Rule::Witness(want.constraint.kind), &want.constraint.clone().into(), goals);
    }

    /// Nothing more follows. Either the least model will do, or it shows what to decide next.
    async fn conclude(&mut self, members: &Members) -> Outcome {
        let store = &*self.store;
        let (sizes, mut arithmetic) = (Sizes::new(store, members), Arithmetic::of(store));
        let regions = sizes.count(&mut arithmetic, true);
        if arithmetic.solve(self.meter).await?.is_err() {
            return self.count(members).await;
        }
        let model = Model::new(store, members, &mut arithmetic, &regions)?;
        self.meter
            .spend(
                20 * store
                    .kept
                    .iter()
                    .flat_map(|it| &*it.arguments)
                    .map(|it| it.size() + members.of(it).len())
                    .sum::<usize>(),
            )
            .await;
        let violated = model.violated(store).cloned();
        let mended = violated.as_ref().and_then(|_| model.mended(store));
        let fork = |rule, subject, cases| Ok(Some(End::Fork(subject, Choice { rule, cases })));
        let violated = violated.filter(|_| mended.is_none());
        if let Some(constraint) = &violated
            && let Some(equation) = model.coincidence(store)
        {
            return fork(Rule::Coincidence, constraint.clone().into(), either(!equation));
        }
        match (store.closing(members).filter(|_| self.closes || violated.is_some()), violated) {
            (Some((subject, cases)), _) => self
                .offer(subject, Choice { rule: Rule::Close, cases }, false)
                .map(|end| end.or_else(|| self.fork_at_once())),
            (None, None) => Ok(Some(End::Solved(
                store.images.iter().map(|it| mended.as_ref().unwrap_or(&model).value(it)).collect(),
            ))),
            (None, Some(constraint)) => match model.guess(store, &constraint) {
                Some(value) => Ok(Some(self.guess(Rule::Value, constraint.into(), either(value)))),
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

    /// The known members do not give the sets their sizes.
    async fn count(&mut self, members: &Members) -> Outcome {
        let (sizes, mut arithmetic) = (Sizes::new(self.store, members), Arithmetic::of(self.store));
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
                either(!question)
            };
            return Ok(Some(End::Fork(subject, Choice { rule: Rule::Size, cases })));
        }
        let regions = sizes.count(&mut arithmetic, false);
        if arithmetic.solve(self.meter).await?.is_err() {
            return self.fail(Rule::Size, &subject);
        }
        let needed = regions
            .iter()
            .filter(|it| arithmetic.value(&it.count) > 0.into())
            .flat_map(|it| &it.sets)
            .filter(|it| it.is_variable());
        let Some(set) = needed.min_by_key(|it| members.of(it).len()).cloned() else {
            return Ok(Some(End::Undecided));
        };
        let (known, new) = (Term::listing(members.of(&set)), self.store.fresh(0));
        let cases = vec![
            Kind::Equal.of([&set, &known]).into(),
            Goal::all([Kind::In.of([&new, &set]), !Kind::In.of([&new, &known])]),
        ];
        let cases = cases.into_iter().map(|case| Goal::All(vec![case])).collect();
        Ok(Some(self.guess(Rule::Size, subject, cases)))
    }
}
