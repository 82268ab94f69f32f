# Every word on a published page. To translate: copy this file, change the text after each colon,
# keep every {name} as it is, and name the copy under `labels` in the spec.
title: Refrigerant piping tables
table: Table {number}
figure: Figure {number}
continued: "{table} (continued)"
contents: Contents
control.revision: "Revision {revision}"
history.title: "Revision history"
history.revision: "Revision"
history.date: "Date"
history.change: "Change"
range: "{least} to {most}"
refrigerants: "{count} refrigerants"
unit.tons: tons
unit.kpa_gauge: kPa gauge
unit.g_per_s_per_kw: g/s per kW
unit.l_per_s_per_kw: L/s per kW
unit.lb_per_min_per_ton: lb/min per ton
unit.cfm_per_ton: cfm per ton
unit.years: "years"
unit.vacuum: "{unit} vacuum"
symbol.table: table
symbol.gas: gas
symbol.oil: oil
symbol.liquid: liquid

line.suction: Suction line
line.discharge: Discharge line
line.liquid: Liquid line
line.gas_cooler: Gas-cooler outlet line
line.feed: "Feed line"
line.flash-gas: "Flash-gas line"
line.mixed-suction: "Mixed suction line"
line.booster-discharge: "Booster discharge line"
line.high-suction: "High-stage suction line"
line.pumped-feed: "Pumped feed line"
line.wet-suction: "Wet suction line"
line.defrost: "Defrost line"
line.vapour: "Vapour line"
high.condensing: Condensing at {temperature}
high.gas_cooler: Gas cooler at {pressure}, leaving at {outlet}
high.stages_1: "with a flash tank at {temperature}"
high.stages_2: "in two stages with an intercooler at {temperature}"
glide.dew-bubble: evaporating temperatures are dew points, condensing temperatures bubble points
glide.dew: evaporating and condensing temperatures are dew points
glide.mean: evaporating and condensing temperatures are the mean of bubble and dew points
friction.colebrook: Darcy–Weisbach with Colebrook
friction.blasius: Darcy–Weisbach with Blasius (smooth pipe)
friction.swamee-jain: Darcy–Weisbach with Swamee–Jain
friction.stoever: Darcy–Weisbach with Stoever (smooth pipe)
material.copper: copper
material.steel: steel
material.stainless: stainless steel
material.aluminium: aluminium
material.plastic: "plastic"
temper.annealed: annealed
temper.drawn: drawn
joint.threaded: threaded
joint.welded: welded
joint.brazed: brazed
pipe.copper-k: Type K copper
pipe.copper-l: Type L copper
pipe.copper-acr: ACR copper, straight lengths
pipe.copper-metric: Metric copper, ASTM B88M type B
pipe.copper-en: Copper, EN 12735-1
pipe.steel-40: Sch 40 steel
pipe.steel-80: Sch 80 steel
pipe.steel: Steel, customary schedules
pipe.stainless-10s: Sch 10S stainless steel
pipe.stainless-40s: Sch 40S stainless steel
pipe.copper-acr-coil: ACR copper, coils
pipe.copper-iron: Copper-iron (K65)
pipe.pvc-40: "Sch 40 PVC"
pipe.pvc-80: "Sch 80 PVC"
pipe.pex: "PEX, SDR 9"
pipe.pe-sdr11: "Polyethylene, SDR 11"

stub.or: "{one} or {other}"
stub.size.inch: OD, in
stub.size.mm: OD, mm
stub.size.nps: NPS
stub.size.own: Size
stub.mm: mm
stub.dn: DN
stub.outside_mm: OD, mm
stub.outside_in: OD, in
stub.schedule: Sch
stub.part: Part
stub.bore: Bore
stub.wall: Wall
stub.nominal: Nominal size, in
stub.size.cts: "Nominal, in"

head.any: any
head.available: "Available pressure drop"
head.bubble: Bubble
head.capacity: Capacity
head.charge: Charge
head.concentration: Concentration by mass
head.condensing: Condensing
head.density: Density
head.dew: Dew
head.drop: Pressure drop
head.energy: "Hours or electricity"
head.equivalent_length: Equivalent length
head.evaporating: Evaporating
head.factor: Factor
head.freezing: Freezing point
head.gas: Gas temperature
head.group: Safety group
head.k: K, velocity heads
head.least_capacity: "Minimum capacity"
head.lift: "Maximum lift"
head.liquid: Liquid temperature
head.load: Load
head.mass_flow: Mass flow
head.metal: Metal temperature
head.multiple: Multiple of the basis
head.optimum: Optimum
head.pipe_price: Pipe price
head.port: Port
head.pressure: Pressure
head.ratio: Ratio
head.refrigerant: Refrigerant
head.saturation: Saturation temperature
head.slope: Saturation slope
head.specific_heat: Specific heat
head.static_head: Static head
head.subcooling: Subcooling
head.suction_volume: Suction volume
head.superheat: Suction superheat
head.tabulated: Tabulated
head.temperature: Temperature
head.usable: "Usable pressure drop"
head.velocity: Velocity
head.viscosity: Viscosity
head.external: From outside
head.intermediate: "Intermediate temperature"
head.charge_price: "Refrigerant price"
head.model: "Model"
head.riser: "Largest riser"
head.lift_up_to: "Lift up to"
head.maximum_length: "Maximum equivalent length"
head.max_length: "Max. length"
head.max_lift: "Max. lift"
head.release_height: "Height of release"
head.minimum_area: "Minimum floor area"
head.conditioned_area: "Minimum conditioned area"
head.lift_or_fall: "Lift (a fall is negative)"
head.maximum: "Max."
head.maximum_factor: "factor"
head.drop_within: "Drop"
head.length_factor: "Length factor, {length}"
head.condensing_factor: "Condensing factor"
head.allowed_load: "Allowed load"
head.length_ratio: "Your length ÷ L"

basis.fitted: "{value} (fitted)"
basis.by_ratio: "{efficiencies} at pressure ratios {ratios}, linear between and constant beyond"
basis.years: "{years} years"
basis.standstill: "{value} (120 % of the operating pressure; the pressure at standstill must be relieved)"
basis.transcritical: single stage, with no flash tank
basis.unrated: not checked
basis.blend: Blend, by mass
basis.capital_recovery: Capital recovery factor
basis.cycle: Cycle
basis.design_high: High-side design pressure
basis.design_low: Low-side design pressure
basis.discharge_superheat: Discharge superheat
basis.discharge_temperature: Discharge temperature
basis.electricity: Electricity
basis.friction: Friction
basis.glide: Glide in the condenser
basis.hours: Full-load hours a year
basis.inflation: Inflation
basis.interest: Interest
basis.isentropic: Isentropic efficiency
basis.life: Life
basis.liquid_evaporating: Evaporating temperature of the liquid columns
basis.maintenance: Yearly maintenance
basis.margin: Oil-return margin
basis.mechanical: Mechanical efficiency
basis.min_load: "Minimum load"
basis.motor: Motor efficiency
basis.oil_density: Oil density
basis.pipe_cost: Installed pipe
basis.properties: Properties
basis.rated: "Rated as"
basis.roughness: Roughness
basis.salvage: Salvage
basis.stress: Allowable stress S
basis.subcooling: Subcooling
basis.superheat: Useful superheat
basis.refrigerant: Refrigerant
basis.load: Load
basis.mass_flow: Mass flow
basis.evaporating: Evaporating
basis.high_side: High side
basis.fluid: Fluid
basis.fluid_at: "{fluid} at {temperature}"
basis.water: water
basis.density: Density
basis.viscosity: Viscosity
basis.pipe: Pipe
basis.length: Length
basis.rise: Rise
basis.fittings: Fittings
basis.none: none
basis.compressed: "{value} (isentropic efficiency {efficiency})"
basis.as_given: "{value} (as given)"
basis.limit: Limit
basis.venting: "{value}, and the self-venting velocity of a vertical drain"
basis.inlet_pressure: Inlet pressure
basis.design_pressure: Design pressure
basis.rated_as: Pipe rated as
basis.stresses: Copper stresses
basis.listed: as its maker lists it
basis.not_given: not given
basis.hazard: Hazard
basis.ceiling: "Maximum velocity"
basis.oil: Oil
basis.oil_is_drained: not carried by the gas, so it must be drained
basis.compressed_from: "Compressed from"
basis.accessories: "Accessories"
basis.pressures: "Low and high pressures"
basis.energy: "Friction is paid as"
basis.load_profile: "Load profile"
basis.step: "{hours} at {load}"
basis.charge: "Refrigerant in the line"
basis.title: "Basis"
basis.mixing: "Estimated mixing"
basis.mixing_error: "{refrigerant} boils {error} from its published point"
basis.stages_1: "flash tank at {temperature} ({pressure}), its gas throttled to the suction"
basis.stages_2: "two stages, open intercooler at {temperature} ({pressure})"
basis.design_intermediate: "Intermediate design pressure"
basis.circulation: "Circulation number"
basis.two_phase: "Two-phase friction"
basis.defrost: "Defrost gas"
basis.defrost_gas: "{flow} times the refrigerating flow, condensing at {condensing}"
basis.heating: "Heating"
basis.heating_mode: "evaporating at {evaporating}, condensing at {condensing}"
basis.heating_load: "Heating load"
basis.heating_loads: "{load} taken up outdoors, which delivers {output}"
basis.feed_subcooling: "Subcooling of the feed"
basis.serves: "Serves"
basis.by_mass: "{share} by mass"
basis.by_volume: "{share} by volume"
basis.solution: "{fluid}, {strength}"
basis.freezing: "Freezing point"
basis.specific_heat: "Specific heat"
basis.range: "Range"
basis.pump_efficiency: "Pump efficiency"
basis.back_pressure: "Allowed back pressure"
basis.atmosphere: "Atmosphere"
basis.insulation: "Insulation"
basis.ambient: "Air"
basis.humidity: "Relative humidity"
basis.dew_point: "Dew point"
basis.wind: "Wind"
basis.still_air: "still air"
basis.conductivity: "Conductivity"
basis.emittance: "Emittance"
basis.heat_gain: "Maximum heat gain"
basis.thicknesses: "On sale"
basis.insulation_cost: "Insulation, installed"
basis.cop: "COP"
basis.cold_hours: "Cold each year"
basis.iiar: "{value} (IIAR 2-2014 requires at least {minimum} for low-side vessels)"
basis.as_carbon_steel: "{joint}, at the stress of carbon steel; hot 304L with a welded seam may be weaker"
basis.practice: "Practice"
basis.capacity_loss: "Capacity loss"
basis.fixed_evaporating: "of a fixed-volume compressor at a fixed evaporating temperature; the maker’s test data governs"
basis.with_entering: "of a fixed-volume compressor, with air or liquid entering the evaporator at {entering}; the maker’s test data governs"
basis.return_gas: "Return gas"
basis.equivalent_length: "Equivalent length"
basis.sizes: "Sizes to choose from"
basis.min_velocity: "Minimum velocity"
basis.guideline: "Guideline for pressure drop"
basis.lfl: "Lower flammability limit, LFL"
basis.group: "Safety group"
basis.rated_pressure: "Use only tube listed for"
basis.liquid_temperature: "Liquid temperature"
basis.factor_margin: "Usual margin of the factors"
basis.factor_error: "Maximum error of the factors for optimum capacities"
basis.formula_error: "Maximum error of the formulas, from ¼ to 4 times the gradient"
basis.gas_weight: "Weight of the gas in a riser, at most"
basis.glide_points: "Glide"
basis.dew_and_bubble: "evaporating at dew point, condensing at bubble point"
cost.per_mass: "{price} of metal at {density}"
cost.per_diameter: "{price}, by bore and length"
cost.power_law: "{price} at a bore of {diameter}, growing as the bore to the power {exponent}, and by {escalation} a year for {years} years"
cost.prices: "listed in {unit} by size ({prices})"
cost.charge: "{price}, with {leak} lost a year"

flag.below_triple_point: Below the triple point, or below the coldest temperature at which the fluid is modelled.
flag.above_critical_point: Above the critical point, or too near it.
flag.evaporating_not_below_condensing: "The evaporating temperature or pressure is not below that of the condenser."
flag.no_refrigerating_effect: The fluid reaches the expansion valve too warm to give any cooling.
flag.no_property_data: The property model has no value here.
flag.no_optimum: "No continuous optimum: the price does not rise with the bore, or friction costs nothing."
flag.not_listed: The source lists no figure for this size.
flag.too_thin_to_thread: Lighter than Sch 40, so it may not be threaded.
flag.no_stress_data: "No allowable stress is known for this material at this temperature."
flag.choked: "The pressure drop is over half of the inlet pressure, so the flow chokes and the formula does not apply."
flag.laminar: "The flow is laminar (Re below 2300)."
flag.transitional: "The flow is transitional (Re from 2300 to 4000), so its friction is uncertain."
flag.friction_law_out_of_range: The friction law is used beyond its published range of Reynolds number or roughness.
flag.compressible: "The gas is above Mach 0.3, or loses over 10 % of its pressure in 30 m (100 ft) or in the length of its heading, so it is not incompressible."
flag.hot_discharge: The discharge gas is above 150 °C (302 °F) or beyond the property model. One uncooled stage is unrealistic here.
flag.wet_discharge: Compression would end in wet vapour, so saturated vapour is assumed. The plant needs more suction superheat.
flag.estimated_viscosity: The blend’s liquid viscosity is an estimate from its components. An error of 10 % in it moves a turbulent capacity by at most 1.5 %.
flag.extrapolated_viscosity: The vapour’s viscosity is extrapolated from warmer gas.
flag.schedule_not_allowed: "Steel needs Sch 40 up to NPS 6, and Sch 80 up to NPS 1½ for flammable liquid or ammonia."
flag.below_design_pressure: "The pressure needs a heavier wall, or tube listed for it."
flag.riser_returns_no_oil: "At the minimum load the gas would not carry oil up a riser of this size."
flag.never_cheapest: At every load some other size on sale is cheaper.
flag.no_lift: "The safety reserve takes all of the available pressure drop."
flag.gas_expands: "The pressure drop is over 10 % of the inlet pressure. The gas expands, and the true capacity is lower, so use the maker’s ratings."
flag.corrected_misprint: Corrected; the source has a misprint here.
flag.rating_not_checked: "The pressure rating is not checked, since the material’s allowable stress or the pump’s pressure is not known, or the pipe list says more about ratings than was read."
flag.hot_for_a_listing: "The pipe is warmer than its maker’s listing states or, if that states no temperature, above 121 °C (250 °F) for metal or 23 °C (73 °F) for plastic. Confirm that the listing holds there."
flag.needs_standstill_relief: In a stopped plant that warms up, the pressure can pass this size’s rating. Relieve it, or keep the refrigerant cold.
flag.sch_40_above_300_psig: "Sch 40 is unusual above 300 psig (2070 kPa), so check the code."
flag.threads_not_allowed: "It may not be threaded: ammonia needs Sch 80 for threads, and groups A3 and B3 allow none above NPS 1. Weld it."
flag.weak_if_brazed: Brazing would anneal this tube, and take its rating below the design pressure.
flag.unsuitable_metal: "This metal is listed as unsuitable for this refrigerant. Ask its supplier."
flag.impact_test_needed: Carbon steel below −29 °C (−20 °F) at this stress needs impact tests. Order low-temperature pipe, or stainless steel.
flag.too_fast: "At this load the velocity is above the maximum for this kind of line."
flag.never_usable: "At no load is this the cheapest size that passes."
flag.band_oil_may_collect: "Oil may collect in a horizontal line at the minimum load."
flag.viscosity_by_analogy: "The viscosity is estimated from R-134a’s. On 24 halocarbons with data, that was off by −13 to +10 % for gas and −38 to +24 % for liquid, which moves a turbulent capacity by up to 2 and 7 %."
flag.estimated_mixing: "The blend’s mixing is estimated. Its normal boiling points are within 2.5 K of the published ones, which is about 12 % in pressure. Do not charge or set a plant by these figures."
flag.no_flow: "Nothing flows in this line here."
flag.riser_returns_no_liquid: "At the minimum load the gas would not carry the liquid up a riser of this size."
flag.evaporating_not_below_intermediate: "The evaporating temperature or pressure is not below that of the vessel."
flag.no_defrost_pressure: "The defrost gas would not condense between the evaporating pressure and that of the high side."
flag.frozen: "The solution would freeze."
flag.near_freezing: "The liquid is within 3 K (5 °F) of its freezing point."
flag.none_thick_enough: "No thickness on sale is enough; use layers."
flag.conductivity_extrapolated: "The insulation’s mean temperature is outside those of its stated conductivities; the nearest is used."
flag.too_much_back_pressure: "The back pressure would be too high at any length."
flag.not_fully_rough: "The flow is not fully rough: the real friction is over 10 % higher than the formula assumes, and the real maximum length is shorter in proportion."
flag.band_may_hammer: "Near the maximum load, liquid can hammer when a solenoid valve closes."
flag.return_gas_too_cold: "The return gas would be colder than the gas that leaves the evaporator."
flag.no_size_fits: "No size passes every check here."
flag.too_much_pressure_drop: "The pressure drop is above the limit."
flag.above_guideline: "The pressure drop is above the guideline."
flag.below_minimum_velocity: "At the minimum load the gas is slower than the minimum velocity."
flag.flashes: "The liquid would flash, so it needs more subcooling."
flag.flashing_not_checked: "Flashing is not checked, since no subcooling is given."
flag.little_pressure_for_the_valve: "The line takes more than half of the pressure difference that its valve needs."
flag.above_maximum_charge: "The formula does not hold for so large a charge. Ask the equipment’s maker which further measures are needed."
flag.above_maximum_length: "The maker does not allow so long a line for this model."
flag.above_maximum_lift: "The maker does not allow so great a difference in height for this model."
flag.too_hot: "The gas is too hot for this pipe to have a pressure rating. Cool it, with two stages or a cooled compressor."

note.two_schedules: Where two schedules and bores are shown, the second is the liquid line’s.
note.must_be_welded: "These sizes may not be threaded for this refrigerant, and are rated as welded: {sizes}."
note.rated_unbrazed: "These sizes are rated as drawn, which holds only if no joint is brazed: {sizes}."
note.liquid_hammer: "Liquid can hammer when a solenoid valve closes, in these sizes: {sizes}."
note.doubtful_listing: "The listing of these sizes is over three times the formula’s rating, so confirm it with their maker: {sizes}."
note.design_below_operating: "The design pressure that was given is below the pressure in operation, which takes its place for these sizes: {sizes}."
note.plastic_for_a_solution: "Ask the maker whether the plastic and its joints suit this solution and its temperatures: {sizes}."
note.over_customary_velocity: "This velocity is above the customary maximum of 3 m/s (590 fpm), so consider noise and erosion: {sizes}."
note.pitted_by_chloride: "Chloride brine may pit this metal, so ask its maker: {sizes}."
note.doubtful_plastic_listing: "The listing is more than any usual plastic holds, so check the figure and its unit: {sizes}."
note.lower_relief_setting: "At the foot of a fall, the static head and the design pressure together exceed the rating of these sizes, so the relief device must be set lower: {sizes}."
note.two_phase_doubt: "Two-phase friction is uncertain, and errors of 30 % are common."
note.other_methods: "No printed table stands behind the wet capacities. Other methods for two-phase friction would multiply them by: {others}."
note.only_up_to: "Only up to {temperature} condensing."

capacity.title: Line capacities for {refrigerant}
capacity.title.suction: Suction line capacities for {refrigerant}
capacity.title.discharge: Discharge line capacities for {refrigerant}
capacity.title.liquid: Liquid line capacities for {refrigerant}
capacity.of_line: "{line}: capacities for {refrigerant}"
capacity.rule: "Choose the smallest size for which {product} is at least your load."
capacity.rule_for_velocity: "To limit the velocity, keep the load below {product}."
capacity.risers: "Gas risers: see the next table."
capacity.estimates: "To estimate another load Q, length L or drop:"
capacity.subcooling_needed: "{line} needs {subcooling} of subcooling, plus {more} for each {length} of rise, up to {height}."
capacity.subcooling_both_ways: "{line} needs {subcooling} of subcooling in both modes, plus {more} for each {length} of rise or fall, up to {height}."
capacity.horizontal_liquid: "{line} needs {subcooling} of subcooling. The table does not cover a rise or a fall."
capacity.no_lift: "{line}: the table does not cover a rise or a fall."
capacity.weak_for_a_fall: "If it falls, check the pressure rating of {sizes}."
capacity.weak_both_ways: "If it rises or falls, check the pressure rating of {sizes}."

optimum.title: "{line}: optimum capacities for {refrigerant}"
optimum.bands: "{line}: the size to use for {refrigerant}"
optimum.comparison: "{line}: optimum and tabulated capacities for {refrigerant}"
optimum.liquid: As in İleri’s method, friction is charged to the compressor, although the expansion valve throttles that pressure away in any case. In practice flashing governs the size of a liquid line.
optimum.comparison_note: The tabulated capacity is the load at {limit}. Where the ratio is below 1, a line sized to that limit is smaller than pays.
optimum.worth: "{line}: what the optimum is worth for {refrigerant}"
optimum.flashing_unchecked: "Flashing is not checked, since no subcooling is given."
optimum.always_flashes: "With so little subcooling the liquid flashes in any size. Give more, or leave it out of the spec."
optimum.no_liquid_optimum: "A liquid line’s friction costs the compressor nothing, so no bore is an optimum. The checks, and the price of pipe and charge, decide."
optimum.cycle: "Friction is charged as flow work. The compressor’s real extra work would multiply these capacities by {factors}."
optimum.columns: "Optimum capacity Q, {power}, and Δp at that load, {gradient}"
optimum.of_pipe: "{title} ({pipe})"
optimum.no_gas_optimum: "This line’s pressure is throttled away in any case, so no bore is an optimum. The checks, and the price of pipe and charge, decide."
optimum.not_listed: "Not listed"
optimum.not_listed_note: "At “Not listed”, the cheapest size is one that this table leaves out. The next size passes too."
optimum.reading: "Q is the load for which that bore is the cheapest to buy and to run. Choose a size from the next table."
optimum.reading_alone: "Q is the load for which that bore is the cheapest to buy and to run. Check the line’s velocity, pressure drop, oil return and flashing by another method."
optimum.factor_table: "Condensing factors for the optimum capacities of {refrigerant}"
optimum.factor_use: "Multiply an optimum capacity by the factor for your condensing temperature. The pressure rating of the pipe is not checked at that temperature."
optimum.by_condensing: "Condensing factors for Q:"
optimum.by_circulation: "Circulation factors for Q:"
optimum.by_prices: "Price factors for Q:"
optimum.another_load: "At another load:"
optimum.maximum_load: "Maximum load Q, {power}"
optimum.maximum_length: "maximum equivalent length L at that load, {length}"
optimum.riser_load: "minimum riser load R, {power}"
optimum.go_down: "For a horizontal line, take the first size whose Q, times the factors below, reaches your load."
optimum.riser: "A riser returns oil only above R."

riser.title: "Minimum capacity for oil return up risers with {refrigerant}"
riser.suction: Suction riser
riser.discharge: "Discharge riser"
riser.note: "Below these loads the mass flux G does not carry oil upwards in a bore D. The first factor of the formula is the margin that the table includes. Refrigerant dissolved in the oil is left out, and some makers ask for a margin of 1.5."
riser.wet_title: "Minimum capacity that carries liquid up wet risers with {refrigerant}"
riser.wet_note: "Below these loads the Kutateladze number of the gas is under {number}, and liquid collects in the riser. The circulation number and the condensing temperature do not change them. They have not been compared with a published table."
riser.add_margin: "Multiply these figures by {factor} for the usual margin."
riser.annex: "Risers for {refrigerant}"
riser.minimum: "Below this load, use a double riser, or a narrower one that carries the full load."
riser.wet_weight: "The weight of the liquid in a wet riser adds much to the pressure drop. Calculate the drop of such a line by another method."
riser.in_heating: "The gas rises in cooling if the outdoor unit is the higher one, and otherwise in heating. In heating, the load is what the outdoor coil absorbs."
riser.by_condensing: "Condensing factors. Between two, take the higher."
riser.by_subcooling: "Factors for condensing temperature and subcooling. Between two, take the higher."
riser.by_superheat: "For another superheat, multiply by these as well."
riser.choose: "Take a size whose figure is below your minimum load, and check its capacity at full load."
saturation.title: Saturation pressure of {refrigerant}
saturation.absolute: Pressures are absolute. Subtract {atmosphere} for gauge pressure at sea level.
saturation.gauge: Pressures are gauge, over an atmosphere of {atmosphere}. A negative one is a vacuum.
saturation.blends: For a blend, use the bubble point to find subcooling and the dew point to find superheat.
saturation.by_pressure: "Saturation temperature of {refrigerant}"
saturation.above_atmosphere: Pressures are gauge, over an atmosphere of {atmosphere}.
saturation.vacuum: A figure in italics is a vacuum, in {unit} below the atmosphere. The other pressures are in {gauge}.
flow_rate.title: Refrigerant flow rates for {refrigerant}
flow_rate.banner: Flow for a unit of capacity
flow_rate.note: The mass flow w for a load Q follows from the enthalpies of the gas leaving the evaporator and of the liquid reaching the expansion valve. The volume is that gas’s.
design_pressure.title: "Minimum design pressures for {refrigerant}"
design_pressure.note: Each is the saturation pressure (for a blend, the bubble point), and no less than {least}. The design pressure must also cover the highest pressure in operation, at standstill and in shipping.
design_pressure.codes: The temperatures are those that Richards quotes from ASHRAE 15 and ISO 5149. For ambients up to 43 °C, ISO takes 43 °C on the low side and 63 °C for air cooling. Check the edition in force.
design_pressure.iiar: "For ammonia, IIAR 2-2014 requires a design pressure of at least {minimum} for low-side vessels, which is above the saturation pressure at 26.7 °C (80 °F). Where that standard applies, use at least this design pressure, and test accordingly."
test_pressure.title: Field test pressures for {refrigerant}
test_pressure.note: 110 % of the design pressure, and 120 % for ammonia; the design pressure is no less than {least}. The designer’s specification and the ratings of the parts under test come first.
service.low: Low side
service.water: High side, water-cooled
service.air: High side, air-cooled
working_pressure.title: "Allowable working pressures: {pipe}"
working_pressure.warning: These figures are no code certificate; the edition in force may allow less.
working_pressure.listed: "These sizes have their maker’s listed rating, and no calculated one: {sizes}."
working_pressure.steel_use: "The figures are for seamless pipe with no allowance for corrosion. For a welded seam, take 85 % of them. Hot 304L with a welded seam may be weaker."
working_pressure.steel_wall: "The wall t of steel pipe is 87.5 % of nominal, less a thread depth of 0.8 times the pitch where it is threaded. Unless its own stress is stated, stainless steel is given that of carbon steel."
working_pressure.tube_use: "Brazing anneals drawn copper, so a brazed line has the annealed rating."
working_pressure.tube_wall: "The wall t of tube is 90 % of nominal."
working_pressure.external_use: "The pressure from outside is for long carbon steel pipe at room temperature. The code’s chart governs."
working_pressure.external_method: "The pressure from outside is a third of Timoshenko’s collapse formula, for a yield of 165 MPa (24,000 psi) and 1 % out of round. It is not read from the code’s chart."
drain.title: Condenser drain capacities for {refrigerant}
drain.capacity: Capacity, {unit}, evaporating at
drain.note: "The maximum velocity V, in {velocity}, over the full bore D, in {bore}, at which a vertical drain still lets gas rise from the receiver."
drain.equalised: With a separate equalising line, the drain may carry 150 % of these values.
charge.title: Refrigerant held in lines with {refrigerant}
charge.note: The fluid’s density times the bore’s area, in operation. Oil, vessels and heat exchangers are not counted.
charge.wet: "A wet line’s charge follows Zivi’s void fraction. A riser, or a line at part load, can hold several times as much."
coolant.title: Secondary coolants
coolant.note: Solutions in water, {margin} above their freezing point. Inhibited products differ somewhat from the pure solutions.
coolant.calcium-chloride: Calcium chloride
coolant.sodium-chloride: Sodium chloride
coolant.ethylene-glycol: Ethylene glycol
coolant.propylene-glycol: Propylene glycol
coolant.potassium-formate: Potassium formate
coolant.potassium-acetate: Potassium acetate
coolant.ethanol: Ethanol
coolant.methanol: Methanol
coolant.glycerol: Glycerol
coolant.water: "Water"
coolant.capacity_title: "{fluid} lines: flow and load {at}"
coolant.at_limit: "at {limit}"
coolant.at_head: "at a head of {limit}"
coolant.at_the_optimum: "at the economic optimum"
coolant.subtitle: "{fluid}; range {range}"
coolant.other_ranges: "The load is sensible heat, for a range of {range}. For another range, multiply it by the ratio of the two; the flow stays."
coolant.straight_pipe: "Friction is that of clean, straight pipe, and a head is that of the liquid itself. Inhibited products differ somewhat from the pure solutions."
coolant.optimum: "At its optimum flow, a wider bore would save just as much in pumping as it costs. The cost of removing the pump’s heat is left out."
lift.title: Liquid lift without flashing for {refrigerant}
lift.note: "The available pressure drop is the condensing pressure less the bubble pressure at the liquid’s temperature. After Rizzuto, 90 % of it is usable, and at least {reserve} is held back."
lift.friction: "The maximum lift leaves nothing for friction. Subtract the pressure drop in the pipe, valves and driers from the usable pressure drop, and divide the rest by the static head."
regulator.title: Pressure regulator capacities for {refrigerant}
regulator.note: "The formula is Denkmann’s, with the mass flow w in lb/min, Δp in psi and the inlet density ρ in lb/ft³. It ignores the gas’s expansion."
regulator.use: "The capacities are those of a valve that is wide open. Between two ports, take the larger."

fittings.valves: Equivalent lengths of valves
fittings.bends: Equivalent lengths of elbows and tees
fittings.changes: Equivalent lengths of changes in section
fittings.screwed: K factors of screwed fittings
fittings.welded: K factors of flanged and welded fittings
fittings.source: These are listed figures, not calculated ones, from Richards, Piping Handbook, Table C9.10. Valves are wide open. Enter a change in section at its smaller diameter.
fittings.source_k: These are listed figures, not calculated ones, from Richards, Piping Handbook, Table C9.11, after the Hydraulic Institute. The loss is K times the velocity pressure.
fittings.nominal: "Sizes are nominal inside sizes, also for copper: a tube of 1⅛ in OD takes the 1 in row."
fitting.globe-valve: Globe valve
fitting.wye-60-valve: 60° wye valve
fitting.wye-45-valve: 45° wye valve
fitting.angle-valve: Angle valve
fitting.gate-valve: Gate valve
fitting.swing-check-valve: Swing check
fitting.lift-check-valve: Lift check
fitting.elbow-90-std: 90° elbow
fitting.elbow-90-long: 90° elbow, long
fitting.elbow-90-street: 90° elbow, street
fitting.elbow-45-std: 45° elbow
fitting.elbow-45-long: 45° elbow, long
fitting.elbow-45-street: 45° elbow, street
fitting.bend-180-std: 180° bend
fitting.return-bend: Return bend
fitting.return-bend-long: Return bend, long
fitting.tee-branch: Tee, branch
fitting.tee-straight: Tee, straight
fitting.tee-straight-reduced-1/4: Tee, reduced ¼
fitting.tee-straight-reduced-1/2: Tee, reduced ½
fitting.enlargement-1/4: Widening, d/D ¼
fitting.enlargement-1/2: Widening, d/D ½
fitting.enlargement-3/4: Widening, d/D ¾
fitting.contraction-1/4: Narrowing, d/D ¼
fitting.contraction-1/2: Narrowing, d/D ½
fitting.contraction-3/4: Narrowing, d/D ¾
fitting.sharp-entrance: Sharp entrance
fitting.sharp-exit: Sharp exit
fitting.projecting-entrance: Projecting entrance
fitting.projecting-exit: Projecting exit
fitting.bell-mouth-inlet: Bell inlet
fitting.square-inlet: Square inlet
fitting.projected-inlet: Projecting inlet
fitting.strainer: Strainer

chart.selector: "{line}: size selector for {refrigerant} ({pipe})"
chart.selector_caption: "Evaporating at {evaporating}. {high}. Go up from the load and across from the allowed gradient, and take the first size to the right of where they meet. The chart gives the friction alone, so check that size with the table and its notes, for velocity, pressure rating and oil return."
chart.tabulated: Tabulated capacity
chart.cost: "{line}: yearly cost by size for {refrigerant} ({pipe})"
chart.cost_caption: "A line of {length} carrying {load}, evaporating at {evaporating}. {high}. Size {size} is the cheapest that passes, at {cost} a year."
chart.cost_axis: Yearly cost
chart.total: Total
chart.pipe: Pipe
chart.energy: Energy
chart.cheapest: Cheapest size
chart.alignment: "{line}: economic diameter for {refrigerant} ({pipe})"
chart.alignment_caption: "Lay a straight edge from e to the load Q, and mark the pivot line. Turn the edge about that mark until a size’s installed price B meets its own mark on the bore scale D. The chart solves D^{bore_power} B = e Q^{load_power}, and meets the table’s bores within {error}. By evaporating temperature, e is {factors}. Dashed: {load} at {evaporating}, at {price} for size {size}, gives {bore}; that size’s bore is {size_bore}. Between two sizes, choose from the table of sizes to use."
chart.pivot: Pivot
chart.size_to_use: "Size to use"
chart.sensitivity: "{line}: the size to use for {load} of {refrigerant}, by {key} ({pipe})"
chart.sensitivity_caption: "The cheapest size on sale that passes, for a horizontal line of {length} equivalent length that carries {load}, evaporating at {evaporating}. It may be a size that the table leaves out. At a step, the two sizes cost the same. Oil return up a riser is not checked."

use.title: How to use these tables
use.conditions: "A table holds only for the conditions under its title, and for those for which its notes give a factor."
use.equivalent_length: "The equivalent length of a line is its straight pipe plus the equivalent lengths of its valves, driers and fittings."
use.no_fittings: "This book does not list those, so take them from their makers."
use.between_columns: "Between two evaporating temperatures, take a size that suits both."
use.capacity: "A capacity is the load at which a straight pipe reaches the limit in its column’s heading. It is not a recommendation. The length factor under the table keeps your whole line within its pressure drop. If the size’s maximum factor is lower, use that in its place; it limits the velocity."
use.slope: "Slope a horizontal gas line in the direction of flow, since oil may collect where the gas is slower than 2.5 m/s (500 fpm). The tables do not cover double risers."
use.shading_and_marks: "Never use a size where its figure is shaded. A letter refers to a footnote. On a title, a heading or a size, it applies to the whole table, column or row. A dash means that there is no usable value."
use.example_gas: "Example: a gas line, from {table}"
use.example_liquid: "Example: a liquid line, from {table}"
use.example_cheapest: "Example: the cheapest size, from {table}"
use.example_model: "Example, from {table}"
use.liquid: "A liquid line can hammer when a solenoid valve closes, if its load is above half of capacity × maximum factor. The tables do not cover liquid that falls more than 30 m (100 ft). A column headed by a velocity V only shows the load at that velocity; Richards uses 0.5 m/s (100 fpm) between condenser and receiver."
hidden.limits: "Check the pressure drop of the whole line by another method."
hidden.factors: "The figures hold only for the conditions under the title."
hidden.risers: "The table does not cover risers."
hidden.subcooling: "Check a liquid line for flashing, and for pressure if it falls."
example.task: "{line}, {refrigerant}, {pipe}. The load is {load}, evaporating at {evaporating}, and the equivalent length is {length}. {high}."
example.by_model: "{line} for {model}, evaporating at {evaporating}. The straight pipe and its fittings come to {length}. The first column that reaches that length is {column}, and it gives size {size}. If the line rises or falls, follow the notes under the table."
example.choice: "Size {smaller} is too small, so take size {size}."
example.subcooling: "Then check that your liquid has the subcooling that the note under the table asks for."
example.riser_load: "As a riser, it needs a minimum load of {working}."
example.cheapest: "The first Q that reaches this load is {maximum}, so take size {size}."
example.riser_too_wide: "It is too wide for a riser, which would need a load of {working}."

closing.title: Method, assumptions and versions
closing.method: Method
closing.properties: Refrigerant properties come from CoolProp’s equations of state. Capacity is mass flow times the enthalpy leaving the evaporator, less that of the liquid. A temperature gradient becomes a pressure gradient through the slope of the saturation curve.
closing.friction: "Friction is that of a fluid free of oil, at the density with which it enters a straight, horizontal pipe."
closing.sources: "Capacity tables follow W. V. Richards, Refrigeration Systems Piping, Piping Handbook, chapter C9. Optimum tables follow A. İleri and S. C. Kesim, Tesisat Mühendisliği, April 2000, and J. E. Rizzuto, M.S. thesis, Michigan State University, 1955."
closing.assumptions: Assumptions
closing.assumption: Assumption
closing.value: Value
closing.tables: Tables
closing.versions: Versions
closing.rounding: "Numbers are rounded once, for print. The CSV files hold them unrounded."
closing.factors: "The factors of a capacity table come from a full calculation of each size, which allows for the expansion of the gas and for every mode of the plant. Each factor is the lowest of the cells that it serves, and is rounded down. The factors leave out the weight of the gas in a riser, which is listed below. A riser’s minimum load includes the margin, and is rounded up. It rises with the subcooling, by about 1 % for each kelvin."
closing.sizes_to_use: "The size to use is the cheapest of its catalog that passes every check, in a horizontal line of the stated length. It also passes in a shorter line, where a smaller size may cost less. Its factors are the lowest of their cells. The factors of the optimum capacities are medians, and are not for choosing a size."

sheet.data: Data
sheet.factors: "Factors"
sheet.calculator: Calculator
sheet.lookup: Curves
calculator.help: Fill in the shaded cells. A capacity table gives the smallest size that passes, and an optimum table the cheapest on sale that passes.
calculator.limits: "The line is taken as horizontal. Its pressure drop, velocity and pipe are checked, and flashing if the table has subcooling. Lift and oil return are not checked."
calculator.table: Table
calculator.line: Line
calculator.pipe: Pipe
calculator.length: Equivalent length
calculator.allowed: Allowed Δt
calculator.optional: leave empty for the default
calculator.size: Size
calculator.drop: Δt of the line
calculator.no_column: This table has no such line, pipe or temperature. Pick each from its list.
calculator.no_numbers: "Type numbers without their units, and a load and a length greater than zero."
calculator.out_of_range: That condensing temperature is too far from the table’s.
calculator.none: No size in the table is large enough.
calculator.fails: Do not use this pipe as it is.
calculator.must_be_welded: Its joints must be welded.
calculator.rated_unbrazed: It is rated as drawn, which holds only if no joint is brazed.
calculator.doubtful_listing: "Its listing is over three times the formula’s rating."
calculator.design_below_operating: "The design pressure is below that in operation, which takes its place."
calculator.pipe_fails: "fail: pipe"
calculator.too_much_drop: "fail: pressure drop"
calculator.too_fast: "fail: velocity"
calculator.hammer: "The liquid is fast enough to hammer when a solenoid valve closes."
page.find: Find a table
page.nothing: No table matches.
page.ambiguous: Write the number without a thousands separator.
page.finder: "Find a size"
page.show: "Show in the table"
page.every_size: "Every size"
page.model_finder: "Look up a model"
page.too_long: "The table has no column for so long a line."
page.how_marked: "The size is found for your own load and length. The marked cell holds for the conditions in the table’s heading, so its figure may be less than your load."
page.not_printed: "This size is available, but the table has no row for it."

cause.no_flow: cannot pass the flow at all
cause.off_the_curve: loses {value}, which takes it off the saturation curve
cause.too_much_drop: loses {value}, over the limit of {limit}
cause.too_fast: "runs at {value}, over the maximum of {limit}"
cause.mach: reaches Mach {value}, beyond the {limit} for which this method holds
cause.port_too_small: has a Cv of only {value}
cause.flashes: would flash without {subcooling} of subcooling
cause.always_flashes: would flash whatever the subcooling, losing {value}
cause.not_venting: a vertical drain of this size vents itself only up to {limit}
cause.no_oil_return: "would not return oil below {value}, and the minimum load is {limit}"
cause.no_oil_at_full_load: would not return oil up its riser even at full load
cause.no_liquid_at_full_load: would not carry its liquid up both risers even at full load
cause.unknown_least_load: "the riser is not checked at part load: it needs {value} to carry its oil or liquid up, the smallest evaporator alone gives {lone}, and the minimum load is not known (give `min_load`)"
cause.below_design_pressure: is rated for {value}, below the design pressure of {limit} (use a heavier wall, or give its maker’s listing as `rated_pressure` if the pipe has no listing yet)
cause.unrated: "the pressure rating is not checked, since no allowable stress is known for this material (give `rated_pressure`, or `allowable_stress` under `pipes`)"
cause.schedule_not_allowed: has a thinner wall than the piping code allows for this service
cause.laminar: the flow is laminar, and the listed losses of fittings are too low for that
cause.transitional: the flow is transitional, so its friction is uncertain
cause.friction_law_out_of_range: the friction law is beyond its published range
cause.unlisted_fittings: "{fittings}: not listed in this size, so the nearest listed size is used"
cause.unbalanced: "no split of the flow gives the parallel runs equal pressure drops, so the larger one is used"
cause.hot_discharge: the discharge gas is above 150 °C (302 °F) or beyond the property model. One uncooled stage is unrealistic here
cause.wet_discharge: compression would end in wet vapour, so saturated vapour is assumed. The plant needs more suction superheat
cause.estimated_viscosity: the blend’s liquid viscosity is an estimate from its components. An error of 10 % in it moves a turbulent capacity by at most 1.5 %
cause.extrapolated_viscosity: the vapour’s viscosity is extrapolated from warmer gas
cause.gas_expands: "the pressure drop is {share} of the inlet pressure, so the gas expands and the true Cv needed is higher"
cause.too_hot: "is too hot at {temperature}, where its material has no rating"
cause.below_running_pressure: is rated for {value}, below the {limit} that it reaches with static head and friction (use a heavier wall, or give its maker’s listing as `rated_pressure` if the pipe has no listing yet)
cause.unknown_pressure: the pressure rating of {value} is not checked, since the pump’s pressure is not known (give `design_pressure`)
cause.hot_for_a_listing: "the pipe is at {temperature}, so confirm that its maker’s listing holds there"
cause.warms_to_its_rating: at standstill the pressure reaches the rating of {value} once the refrigerant warms to {temperature}, so it must be relieved or kept colder
cause.needs_relief: at standstill the pressure can pass the rating of {value}, so it must be relieved
cause.too_thin_to_thread: is too thin to thread, being lighter than Sch 40
cause.ammonia_threads: is too thin to thread for ammonia, which needs Sch 80 or welded joints
cause.sch_40_above_300_psig: "the pressure is above the customary maximum of 300 psig (2070 kPa gauge) for Sch 40 pipe, so check the code in force"
cause.too_large_to_thread: is too large to thread for this fluid, and must be welded
cause.must_be_welded: the joints must be welded, since this size may not be threaded for this fluid
cause.weak_if_brazed: "no joint may be brazed: brazing anneals drawn tube, which is then rated for {value}, below the {limit} that it must hold"
cause.rated_unbrazed: brazing anneals drawn tube, and takes its rating to {value}
cause.attacked: is copper, which ammonia attacks
cause.doubtful_metal: "aluminium is listed as unsuitable for this refrigerant, so ask its supplier"
cause.impact_test: carbon steel at {temperature} and {value} of its allowable stress needs impact tests, so order low-temperature pipe
cause.over_customary_drop: "the pressure drop is {value}, above the guideline of {limit}"
cause.path_over_customary_drop: "with the lines before it the pressure drop is {value}, above the guideline of {limit} (give those lines a lower `limit`)"
cause.over_customary_velocity: "the velocity is {value}, over the customary maximum of {customary}"
cause.liquid_hammer: the liquid runs at {value}, and above {shock} it can hammer when a solenoid valve closes
cause.flashes_from_a_cooler: would flash, losing {value} where {limit} is usable before vapour forms
cause.unknown_subcooling: flashing is not checked, since no `subcooling` is given (it needs {subcooling} of subcooling)
cause.gas_locked: runs at {value}, over the {limit} at which a vertical drain still vents itself
cause.too_slow_for_oil: "the gas slows to {value} at the minimum load, and below {limit} oil may collect in a horizontal line, so slope it with that flow"
cause.unpriced: size {size} has no price, so the yearly cost leaves that pipe out
cause.doubtful_listing: "the listing of {value} is over three times the formula’s rating, so confirm that it is for this pipe and size"
cause.unread_listing: "the pressure rating of {value} is not confirmed, since its pipe list says more about ratings than was read (correct the list as its warning says)"
cause.port_may_be_too_small: "the port may be too small: with the gas’s expansion a typical valve needs a Cv of {needed}, so take the next port or the maker’s ratings"
cause.no_pressure_left: "arrives at or below the evaporator’s pressure, so nothing would flow"
cause.little_pressure_left: "only {value} is left across the expansion valve, under half of what the cycle gives, so select the valve for that"
cause.typical_accessories: "{fittings}: makers’ pressure drops differ by a factor of two from the typical ones used, so give your maker’s figure under `accessories`"
cause.design_below_operating: "the `design_pressure` is below the pressure in operation, so the pipe is held to {limit} in its place"
cause.viscosity_by_analogy: "the viscosity is estimated from R-134a’s, and may be off by 13 % for gas and 38 % for liquid"
cause.estimated_mixing: "the blend’s mixing is estimated, so its pressures may be off by 12 %"
cause.saturated_feed: "the liquid leaves its vessel saturated, so some of it flashes unless it has {subcooling} of `feed_subcooling`"
cause.saturated_feed_rises: "would flash as it rises from the vessel, unless it has {subcooling} of `feed_subcooling`"
cause.no_liquid_return: "would not carry its liquid up below {value}, and the minimum load is {limit}"
cause.two_phase: "two-phase friction is uncertain, and errors of 30 % are common"
cause.no_gas_pressure_left: "loses all of the {whole} that drives its gas, so less would flow than is stated"
cause.little_gas_pressure_left: "only {value} of the {whole} that drives the gas is left for its valve, so select the valve for that"
cause.steep_gradient: "it loses {lost}, at {value}, where {limit} is customary for pumped liquid (give a `limit` to size by friction)"
cause.near_freezing: "the liquid is near its freezing point of {freezing}"
cause.plastic_for_a_solution: "its maker must confirm that this plastic and its joints suit the solution and the temperature"
cause.sweats: "the insulation sweats: its surface is at {value}, under the dew point of {limit}, and {least} would keep it dry"
cause.always_sweats: "the insulation sweats at any thickness: its surface is at {value}, under the dew point of {limit}"
cause.unknown_humidity: "sweating is not checked, since the dew point is not known (give `humidity`)"
cause.conductivity_extrapolated: "the insulation’s mean temperature is outside those of its stated conductivities, so the nearest is used"
cause.pitted_by_chloride: "chloride brine may pit this metal, so ask its maker"
cause.warm_plastic: "the pressure rating is not checked, since plastic at {temperature} may hold far less than its listing of {value} (ask its maker)"
cause.doubtful_plastic_listing: "its listing of {value} is more than any usual plastic holds, so check the figure and its unit"
cause.lower_relief_setting: "the design pressure plus {head} of static head is {limit}, which is above the rating of {value}, so set the relief valve at the inlet to {setting} or less"
cause.no_room_for_relief: "the pipe allows a relief setting of at most {setting}, and the line runs at {value}, which is over {share} of it, so the valve may leak (use stronger pipe, or a lower pressure)"
cause.over_guideline: "the pressure drop is {value}, above the guideline of {limit}"
cause.too_slow: "runs at {value} at the minimum load, below the minimum of {limit}"
cause.too_fast_before_the_trap_opens: "from {lowest} to {highest} the trap stays sealed and the first riser runs at up to {value}, over the maximum of {limit}, so do not run there for long"
cause.valve_starved: "only {value} is left for the expansion valve, and a valve that is selected for the design case needs about {needed} for this load"

reason.and: and
reason.given: "{size}, as given, passes every check"
reason.given_fails: "The given size fails: {failures}"
reason.none.size: "No size fits: {failures}"
reason.none.port: "No port fits: {failures}"
reason.smallest.size: "{size} is the smallest size that passes"
reason.smallest.port: "{size} is the smallest port that passes"
reason.cheapest: "{size} is the cheapest size that passes"
reason.none_smaller: none is smaller
reason.dearer: "{size} costs {extra} more a year"
reason.near_tie.larger: "{size} nearly ties, at {extra} more a year, since what it saves in energy almost pays for its extra pipe"
reason.near_tie.smaller: "{size} nearly ties, at {extra} more a year, since what it saves in pipe almost pays for its extra energy"
reason.cv: the load needs a Cv of {cv}
reason.double_riser: "use a double riser of {small} and {large} in a {main} line, which loses {drop} with {share} of the flow in the first riser (each riser is counted with one tee and two elbows)"
separate.of_one: "Add `risers: separate`, since {gain}."
separate.of_several: "Add `risers: separate`, since {gain}; {others} would gain too."
separate.the_line: "the line"
separate.passes: "{name} would then pass as {size}"
separate.costs_less: "{name} would cost less as {size}"
separate.loses_less: "{name} now loses {now}, but would lose {then} as {size}"
separate.and_capacity: "{drop} and about {share} of the compressor’s capacity"
reason.wider_riser: "a riser of {size} {failure}"
reason.no_single_riser: "no single riser both works at the minimum load and keeps the pressure drop and the velocity low enough"
reason.in_run: "{text} (run {runs})"
reason.in_runs: "{text} (runs {runs})"
reason.given_passes: "{size}, as given, passes"
reason.warning: "{opening}, with {count} warning"
reason.warnings: "{opening}, with {count} warnings"
reason.unchecked.given: "{size}, as given, fails no check, but {unchecked}"
reason.unchecked.cheapest: "{size} is the cheapest size that fails no check, but {unchecked}"
reason.unchecked.smallest.size: "{size} is the smallest size that fails no check, but {unchecked}"
reason.only_the_drop.margin: "{size} fails only on pressure drop: it {failure}, but has a flash margin of {margin}, so `practice: air-conditioning` or a wider `limit` would allow it"
reason.only_the_drop.subcooling: "{size} fails only on pressure drop: it {failure}, so with {subcooling} of subcooling `practice: air-conditioning` or a wider `limit` would allow it"
reason.after_mains: "its pressures count the loss and height of {mains}"
reason.pump_head: "it takes {head} of the pump’s head"
reason.pump_head_after_mains: "with {mains} before it, it takes {head} of the pump’s head"
reason.beside: "it is taken to lie beside {name}, so if one follows the other, name the later one with `into` on the earlier"
reason.before_regulator: it is taken to lie before {name}, which the file lists after it
reason.throttled: "its gas ends {spare} above the suction that it joins, so this holds only if another valve takes that at the joint (if none does, give a regulator the whole drop)"
reason.in_heating: "{text} (in heating)"
reason.in_sealed: "{text} (trap sealed)"
reason.needs: "to pass, {size} needs {remedies}"
reason.lowest_drop: "Every size that passes exceeds the guideline for pressure drop, and {size} comes nearest to it"
reason.unchecked.lowest_drop: "Every size that fails no check exceeds the guideline for pressure drop. {size} comes nearest to it, but {unchecked}"
reason.over_guideline: "in {size} {warning}"
reason.not_at_every_load: "{size} would run too fast at the loads that leave its trap sealed"
reason.to_meet_the_guideline: "To meet the guideline, {advice}"
reason.by_refrigeration_practice: "with `practice: refrigeration` the size would be {size}"
reason.smallest_within_guideline: "{size} is the smallest size that passes and meets the guideline"
reason.unchecked.smallest_within_guideline: "{size} is the smallest size that fails no check and meets the guideline, but {unchecked}"
reason.over_refrigeration_practice: "with `practice: refrigeration` the size would be {size}, though it exceeds that guideline too"
reason.in_case: "{text} (case {name})"
reason.case_decides: "the case {name} decides"
reason.design_decides: "the design case decides"
reason.spoils_another: "{size} would leave a later line or a regulator too little pressure"
reason.warmer_return: "the warmer coils ({names}) are taken to return through a regulator, since they evaporate at a pressure that is up to {pressure} higher"
reason.warmer_fed: "the pump must also overcome the higher pressure of the warmer coils ({names}), up to {pressure} more"
reason.cheaper_but_unchecked: "{size} would be cheaper, but for it {unchecked}"

size.title: Line sizing
size.sheet: Calculation sheet
size.summary: Summary
size.compressor: Compressor
size.title.size: "{name}: size {size}"
size.title.port: "{name}: port {size}"
size.title.none: "{name}: no size fits"
size.title.runs: "{name}: runs at size {size}"
size.title.compressor: Select the compressor at these pressures
size.head.size: Size
size.head.port: Port
size.run: Run
size.cv: Cv
size.flow: Flow
size.dp: Δp
size.dt: Δt
size.dt_of_friction: Δt of friction
size.accessories_left_out: "Δp and Δt include the accessories. The guideline applies to the pipe and fittings alone, since no size reduces the pressure drop of an accessory."
size.least_oil_load: "Minimum load for oil return"
size.subcooling_needed: Subcooling needed
size.flash_margin: Flash margin
size.working_pressure: Working pressure
size.energy: of which energy
size.passes: Passes
size.yes: "yes"
size.no: "no"
size.fails.size: Size {failures}.
size.fails.port: Port {failures}.
size.warning: For {size}, {warning}.
size.with_risers: "{main}, risers {small} and {large}"
size.two_risers: "{small} beside {large}"
size.proposed: "none fits (proposed: {size})"
size.with_a_riser: "{main} with a riser of {riser}"
size.with_a_double_riser: "{main} with a double riser of {small} and {large}"
size.head.riser: Riser
size.none_fits: none fits
size.side: Side
size.side.suction: suction
size.side.discharge: discharge
size.dew_point: Dew point
size.counted: "Losses counted: {lines}. Of several lines that serve the same evaporators on one side, the one that loses most counts. Gauge pressures are over {atmosphere}."
size.parallel: Runs that differ by a letter lie in parallel. The tees that join them, if asked for, count in the friction but not in the equivalent length.
size.method: Friction is Darcy–Weisbach over the straight length and the listed equivalent lengths of the fittings. A gas’s density follows its pressure along the line. Δp includes the static head; Δt is the change in saturation temperature, for a liquid line that of friction alone. Working pressures are calculated values and no code certificate.
size.input_warnings: "Warnings about the input"
list.title: How the lists were read
list.in_sheet: "{file}, sheet {sheet}"
list.rows: "{list}. Rows read: {read}. Rows left out: {left}."
list.lines: "{count} (line {lines})"
list.column: Column
list.heading: Heading
list.read_as: Read as
list.unit: Unit
list.not_read: not read
size.title.checks: "{name}: checks at size {size}"
size.check: Check
size.unit: Unit
size.verdict: Verdict
size.least_liquid_load: "Minimum load to carry liquid"
size.pump_head: "Pump head for this line"
size.checks_that.fail: "Fails"
size.checks_that.unchecked: "Not checked"
size.checks_that.warn: "Warnings"
size.plot.passes: "fails no check"
size.plot.chosen: "chosen"
size.over_guideline: "over guideline"
size.practice: "Practice: {practice}."
size.practice_of: "Practice for {lines}: {practice}."
size.deciding_case: "Deciding case"
size.case.design: "design"
size.case.heating: "heating"
size.cases: "Each size must pass in the design case and in these: {cases}. The figures in the table are those of the design case."
size.matrix: "Each cell gives a check’s value and its limit, for the worst run and operating case. For a riser, it gives the load that the riser needs and the minimum load. A highlighted cell does not pass, or has a warning."
size.own_inputs: "The inputs in which the lines differ. The basis has those that they share."
size.other_case: "Worst figures"
size.title.kind: "Checks of the {kind} lines"
size.line_schedule: "Line schedule"
size.more: "The option --details gives the reason for each size and the remarks on the method. -o FOLDER writes a calculation sheet."
size.basis: Basis
size.more_of_a_line: "The option --details adds the checks and the remarks on the method. -o FOLDER writes a sheet."
size.given_fails: "{size} fails"

stresses.current: current (Copper Development Association)
stresses.richards: Richards’ Table C9.21, which are out of date

hazard.flammable: flammable
hazard.highly_flammable: highly flammable
hazard.toxic: toxic
hazard.listed: "{dangers} (group {group})"
hazard.unlisted: counted as {dangers}, since we list no safety group for it
hazard.charge: "{refrigerant} is {hazard}. The safety code in force limits the charge in a room."

check.drop: "Pressure drop"
check.relief: "Room for a relief valve"
check.first-riser: "Velocity, first riser alone"
check.path-drop: "Pressure drop from the evaporator"
check.velocity: Velocity
check.mach: Mach number
check.capacity: Cv
check.flashing: Flashing
check.venting: Venting
check.oil-return: Oil return
check.oil-level: "Oil return, horizontal"
check.rating: Pressure rating
check.standstill: Rating at standstill
check.wall: Wall
check.joint: Joints
check.material: Material
check.method: Range of the method
check.valve-pressure: "Left for the valve"
check.liquid-return: "Liquid return"
check.sweating: "Surface of the insulation"
check.drop-without-accessories: "Pressure drop without accessories"

verdict.pass: pass
verdict.warn: warn
verdict.fail: fail
verdict.unchecked: unchecked
energy.flow-work: "flow work"
energy.cycle: "the compressor’s extra work"
worth.first_cost: "First cost"
worth.same: "The limit alone gives {size} too."
worth.against: "Against {other}, which the limit alone gives, {size} costs {extra} more at first, and saves {energy} and {money} a year."
worth.payback: "It pays back in {years} years."
worth.dearer: "{size} costs {extra} more a year."
worth.cheaper: "{size} costs {extra} less a year."
worth.cheaper_but_fails: "{size} would cost {extra} less a year, but fails a check."
worth.against_limit: "Against the size for {limit}"
worth.flatness: "Extra yearly cost, %"
worth.extra: "Extra first cost"
worth.saved: "Saved a year"
worth.payback_years: "Payback, years"
worth.down: "One size down"
worth.up: "One size up"
worth.note: "For a horizontal line of {length}, evaporating at {evaporating}, with a load in the middle of each size’s range. The money saved is that of energy, less what maintenance and leaks add. Payback leaves interest out. Where the limit gives the larger size, the first cost is negative and there is no payback. A neighbouring size that fails a check is a dash."
worth.others_as_chosen: "These figures hold with the other lines as chosen, so those of several lines do not add up."
worth.plant_same: "The limits alone give the cheapest sizes, so a larger pipe saves no money."
worth.plant: "Against the sizes that the limits alone give, all the lines together cost {extra} more at first, and save {energy} and {money} a year."
worth.unchecked_risers: "This saving counts larger risers that are not checked at part load, in {lines}. Give `min_load` before you rely on it."

general.tables: "Tables {numbers}"

tables: "Tables {first} to {last}"

notes_to: "Notes to {table}"

two_phase.muller-steinhagen-heck: "Müller-Steinhagen and Heck"
two_phase.friedel: "Friedel"
two_phase.richards: "Richards’ rule"

about.feed: "Feed leaves its vessel saturated, so any loss or lift makes it flash. Subcool it, or set the vessel higher."
about.flash-gas: "The flash-gas line runs from the vessel to its valve. After the valve the gas is thinner, and needs a wider pipe."
about.pumped-feed: "The pump must also cover the coil and its regulating valve, and its shut-off head adds to the pressure that the pipe must hold."
about.wet-suction: "In a wet line the velocity is that of the gas as if it flowed alone. A riser also loses the weight of its liquid."
about.defrost: "The load is that of the coils being defrosted. The line is rated for the high side; the coils and their own lines meet the defrost pressure."
about.vapour: "A vapour line is suction in cooling and discharge in heating, and is rated for the high side. Its flow and pressure drop are for cooling. A sized line’s working pressure and charge are the worse of the two modes. In heating, the load is what the outdoor coil takes up."
about.no_vessel: "This cycle has no flash tank. With one, the evaporators’ lines carry far less."
about.before_flash_gas: "The suction line is the evaporators’ own. Once the flash gas has joined it, size it as mixed suction."
about.blend_in_a_vessel: "A vessel shifts a blend’s composition. That is ignored here."
about.liquid_in_heating: "In heating the liquid flows the other way, so a line that falls in cooling rises in heating. It must not flash in either mode. The same subcooling is assumed in both."
about.one_way_lines: "The suction and discharge lines lie between the compressor and the reversing valve, and are checked for cooling only. Do not use them for the vapour line to the indoor coil."

whole.sheet: "Balance"
whole.balance: "Balance of mass and energy"
whole.point: "Point"
whole.enthalpy: "Enthalpy"
whole.point.evaporator: "Leaving {name}"
whole.point.low-suction: "Low-stage suction"
whole.point.booster-discharge: "Low-stage discharge"
whole.point.suction: "Compressor suction"
whole.point.discharge: "Compressor discharge"
whole.point.liquid: "Leaving the high side"
whole.point.feed: "Liquid from the vessel"
whole.point.flash-gas: "Flash gas"
whole.powers: "The evaporators take up {load}, compression adds {work}, and the high side rejects {rejected}. The lines’ losses are left out."
whole.chart: "The cycle of {refrigerant}"
whole.chart_caption: "The numbers are the points of the balance, and the dashed line is saturation. Compression is drawn straight between its ends."
whole.totals: "Pipe and charge in all"
whole.charge: "The lines hold {charge} of {refrigerant}. Vessels and heat exchangers are not counted."
whole.left_out: "Left out, for want of a size or a length: {lines}."

vent.title: "Relief vents at a set pressure of {pressure}"
vent.subtitle: "{device}; back pressure up to {share} of the set pressure"
vent.conventional: "Conventional relief valve"
vent.rupture-disc: "Rupture disc"
vent.other: "Relief device"
vent.flow: "Rated flow of air"
vent.length: "Maximum equivalent length"
vent.formula: "The formula is that of ASHRAE Standard 15, for isothermal flow of air. L is in ft, the bore d in inches, the flow C in lb/min, and the pressures at the device and the outlet in psia; f is the fully rough friction factor. Lengths are rounded down."
vent.limits: "The code in force governs. The table is for one device on a pipe of its own: headers are not covered. Use the device’s rated flow at this set pressure, count fittings in the length, and take no pipe smaller than the device’s outlet. The pipe’s material and rating are not checked."

insulation.title: "Insulation of cold pipe, by its temperature"
insulation.subtitle: "Air at {ambient} and {humidity} relative humidity"
insulation.least: "Minimum"
insulation.thickness: "Use"
insulation.heat_gain: "Heat gain"
insulation.economic: "Economic"
insulation.least_note: "The minimum thickness holds the surface at the dew point, with no margin, and within any limit of heat gain that the basis gives. It is rounded up."
insulation.on_sale: "Use the next thickness on sale, for which the heat gain is given."
insulation.at_least: "The heat gain is that of the printed thickness."
insulation.economic_note: "The economic thickness has the lowest yearly cost of those that are thick enough."
insulation.holds_for: "The figures are for a horizontal pipe in free air and in shade, under dry insulation with an intact vapour barrier. Supports, crowded pipes and a clear night sky make a surface colder."
insulation.convection: "Convection follows Churchill and Chu, and Churchill and Bernstein."

practice.richards: "richards (the limits of the Piping Handbook)"
practice.refrigeration: "refrigeration (guidelines)"
practice.air-conditioning: "air-conditioning (guidelines)"
practice.own: "own guidelines"

remark.accessories: "{text} (in the pipe and fittings alone; with the accessories it is {value})"
remark.liquid_weight: "{text}; the weight of the liquid in the riser accounts for {value}"
remark.capacity_loss: "{text}; the compressor loses about {value} of its capacity"
remark.subcooling_used: "{text}; the line uses up {value} of subcooling"
remark.discharge_pressure: "{text}; the compressor must deliver {value} more"

remedy.limit: "a `limit` of at least {value}"
remedy.practice: "a `practice` under which the pressure drop is only a guideline, like `refrigeration`"
remedy.max_velocity: "a `max_velocity` of at least {value}"
remedy.less_flow: "less flow, so divide the load between two of them"
remedy.less_loss: "less lift, or less loss in the line and its accessories"
remedy.subcooling: "at least {value} of subcooling"
remedy.min_load: "a minimum load of at least {value}"
remedy.case_load: "a load of at least {value} in every operating case"
remedy.narrower_riser: "a narrower riser, written as a run with its own `size`"
remedy.separate_riser: "a narrower riser, from `risers: separate`"
remedy.cooler_pipe: "a pipe that is rated for this temperature"
remedy.oil_cooling: "cooler gas, from two stages or an oil-cooled compressor (state that compressor’s gas with `discharge_superheat`)"
remedy.rating: "pipe that is rated for at least {value}"
remedy.wall: "a heavier wall"
remedy.welding: "welded joints (`joint: welded`)"
remedy.min_velocity: "a `min_velocity` of at most {value}"

mark.do_not_use: "Shaded: do not use."

place.columns: "under “{columns}”"
place.rows: "for {rows}"
place.every: "the figures {places}"
place.part: "some figures {places}"
place.a_few: "some figures"
place.all: "all figures"
place.applies: "{text} This applies to {cells}."

factor.at_limit: "{line} at {limit}"
factor.condensing_needless: "This table needs no factor for condensing temperatures of {temperatures}."
factor.capacity: "capacity"
factor.length: "length factor"
factor.maximum: "maximum factor"
factor.condensing_factor: "condensing factor"
factor.half_of_the_valve: "½ of the valve’s"
factor.lengths: "Length factors. Take the next longer length. Never exceed the maximum factor."
factor.by_condensing: "Condensing factors. Between two, take the lower."
factor.by_circulation: "For another circulation number, multiply by these as well. Between two numbers, take the lower factor."
factor.colder: "{line}, evaporating down to {temperature}"
factor.longer_line: "Factors for a line longer than L. Take the next higher ratio."
factor.usable_by_condensing: "Condensing factors. Between two, take the lower for Q and the higher for R."

across.list: "{others} and {last}"
across.case: "{key} {value}"
across.note: "Only for {cases}: {text}"
across.shared: "Cases that stand side by side may share a row of factors or a formula, if their own agree within {share}. A shared factor that chooses a size is that of the safest case. This adds to the stated errors and margins."
across.basis: "{value} ({cases})"
across.conditions: "Conditions"
across.example: "This example uses the columns for {cases}."
across.title: "{title}, by {keys}"
across.pair: "{first} with {second}"

models.line_size: "Line sizes for {refrigerant} ({pipe})"
models.capacity_loss: "Capacity lost in the suction line with {refrigerant} ({pipe})"
models.liquid_length: "Maximum length of the liquid line with {refrigerant} ({pipe})"
models.evaporating: "Evaporating at {temperature}"
models.sizes: "Size to use ({naming})"
models.riser: "A gas riser must be no larger than the largest riser, or it will not return oil. A narrower riser adds friction. Where the largest riser is a dash, use a double riser."
models.no_riser: "Oil return up a riser is not checked. Where the gas flows upwards, that part may have to be smaller."
models.liquid_rise: "Check a liquid line that rises for flashing, and one that falls for pressure."
models.too_slow_for_oil: "At the minimum load the gas is slower than 2.5 m/s (500 fpm), and oil may collect in a horizontal line. Slope the line in the direction of flow."
models.rated: "The loss is relative to the line with which the load was rated: {length} of size {sizes}. A negative figure is a gain."
models.not_rated: "The loss is relative to a line without pressure drop."
models.loss_of_a_riser: "The line is taken as horizontal, and oil return up a riser is not checked. The maker’s test data governs."
models.length_use: "The lift is the height of the evaporator above the condenser, in cooling. If the liquid rises, read the first column whose lift is at least yours, and do not use the table for a lift above {lift}. The equivalent length includes the lift and the fittings."
models.length_ends: "No line longer than {length} was considered."
models.usual_limit: "Where a figure is shorter than that and has no letter, {reason} in a longer line."
models.limit: "Beyond this length {reason}."
models.fall: "Do not use the table for a fall deeper than {fall}. For a fall between two columns, take the shorter length of the two, and use neither if one is a dash."
models.no_fall: "The table does not cover a liquid line that falls, whose static head adds to the pressure that the pipe must hold."
models.heat_pump_riser: "In the vapour line of a heat pump the flow reverses, so every vertical part is a riser, whichever unit is the higher."
models.cooling_only: "Do not use the suction sizes for a heat pump."
models.heating_riser: "In heating, the largest riser returns oil only if the heat that is delivered is at least the minimum load in cooling."
models.heating_load: "In heating, the outdoor coil is assumed to absorb no more heat than the load in cooling."
models.heat_pump_lift: "Lift and fall are those in cooling, so the lift is the height of the indoor unit above the outdoor unit. If the indoor unit is the lower one, the line has a fall, although its liquid rises in heating."
models.read_the_size: "Read the first column that reaches your length. Do not use the table for a longer line. The sizes are for horizontal lines."
models.smallest_size: "Each size is the smallest that passes every check and meets the guideline or limit at that length. It also passes in a shorter line."
models.cheapest_size: "Each size has the lowest yearly cost of those that pass every check and meet the guideline or limit at that length. It also passes in a shorter line."

limited_by.flashing: "the liquid would flash"
limited_by.guideline: "the pressure drop is above the guideline"
limited_by.drop: "the pressure drop is above the limit"
limited_by.model: "the maker’s limit would be exceeded"
limited_by.valve-pressure: "no pressure is left for the expansion valve"

room.title: "Minimum room area for {refrigerant}"
room.ducted_title: "Minimum conditioned area for {refrigerant}"
room.covers_room: "The area is for a comfort system in a room with no detector and no forced ventilation. The code in force and the listing of the equipment govern."
room.covers_ducted: "The area is that of all rooms together, for a ducted system whose leak detector starts the fan. The code in force and the listing of the equipment govern, also for the smallest room and the airflow."
room.use: "Count the whole charge of the circuit, with that of its lines. Take the next higher charge and the next lower height. The height of release is {floor} for a unit on the floor, {window} in a window, {wall} on a wall and {ceiling} in a ceiling. A height above that counts as {ceiling}."
room.use_ducted: "Count the whole charge of the circuit, with that of its lines. Take the next higher charge."
room.rules: "The minimum area A, in m², is the larger of these two, for a charge m in kg, the LFL in kg/m³ and a height h in m. The first formula is from Spain’s Real Decreto 552/2019, which cites EN 378-1. The second is from IEC 60335-2-40:2018, GG.2, as a maker’s manual cites it. Up to {any}, any room will do. Above {maximum}, the formulas do not hold."
room.ducted_rule: "The total conditioned area A, in m², is for a charge m in kg and the LFL in kg/m³. The formula gives the factor in Johnson Controls’ manual for the YC4. Up to {any}, any area will do. Above {maximum}, the formula does not hold. These limits are from a calculator that cites UL 60335-2-40, 4th edition."
added.title: "Charge of {refrigerant} to add"
added.title_ducted: "Charge of {refrigerant} to add in a ducted system"
added.charge: "Refrigerant charge"
added.charge_and_area: "Refrigerant charge and minimum area"
added.charged_length: "the factory charge covers a line of {length}"
added.reading: "Read the first column that reaches your length. For a shorter line, reduce the charge by the rate times the difference in length. Never take out any of the factory charge."
added.reading_by_size: "Read the first column that reaches your length and has your liquid size. For a shorter line, reduce the charge by the rate times the difference in length. Never take out any of the factory charge."
added.only_this_size: "The figures hold only for the liquid size shown."
added.by_contents: "The rate is calculated from the contents of the liquid line and the gas line. The maker’s own rate may differ widely, and governs."
added.chosen_size: "A model with no liquid size of its own takes the size for a horizontal line of that length with no fittings."
head.liquid_line: "Liquid line"
head.rate: "Rate"
head.charged_length: "Factory charge covers"
head.actual_length: "Actual length"
head.added_charge: "Charge to add"
head.total_charge: "Total charge"
basis.release_height: "Minimum height of release"
page.fittings: "Fittings, as equivalent length"
page.read_at: "Read in the column for {length}."
page.charge_read_at: "Read in the column for {length}. The charge is for your own length."
page.other_size: "The table has no charge for this liquid size at this length."
page.no_fittings: "No fittings were counted."
page.check_lift: "If the units are at different heights, check the liquid line in {table}."
finding.all_lines: "all lines"
finding.all_of_a_kind: "all {kinds} lines"
finding.figures_of: "{text} (the figures are those of {name})"
finding.unchecked: "Incomplete check for {lines}: {text}."
finding.warn: "Warning for {lines}: {text}."
finding.beside: "These lines are taken to lie beside another line, so their losses are not added: {lines}. If one follows another, name the later one with `into` on the earlier."
finding.before_regulator: "These lines are taken to lie before their regulator, because the file lists it after them: {lines}."
finding.throttled: "These branches end above the suction that they join, by the pressure shown: {lines}. A valve must take that pressure. If that valve is at the evaporator, the branch carries thinner gas, so list a `regulator` with the whole pressure drop before the branch."
finding.full_load: "The risers of these lines are checked only at the loads that you gave, so give `min_load` if they can run at less: {lines}."
finding.double_risers: "In a double riser, the first size runs alone at low load. Give the second a trap at its foot: {lines}."
finding.by_refrigeration_practice: "With `practice: refrigeration` these lines would have the sizes shown: {lines}."
schematic.title: "The connections that were assumed"
schematic.caption: "Each line is shown with its size, and joins the line or the end that it hangs from. A cross is a regulator. If a connection is wrong, correct `serves` or `into`."
schematic.side_by_side: "{lines} (side by side)"
schematic.serves: "serves {names}"
schematic.low_stage: "low stage"
schematic.high_stage: "high stage"
schematic.end.suction: "To the compressor"
schematic.end.discharge: "To the condenser or gas cooler"
schematic.end.booster-discharge: "To the high stage"
schematic.end.liquid: "From the high side"
schematic.end.feed: "From the vessel"
schematic.end.pumped-feed: "From the pump"
schematic.end.defrost: "From the discharge, for defrost"

question.which: "Choose the table that answers your question."
question.to_find: "To find"
question.capacity: "The smallest size that works"
question.optimum: "The size that is cheapest to buy and to run, which is often larger"
question.line-size: "The sizes for a model or a load"
question.capacity-loss: "The capacity that a suction line costs"
question.liquid-length: "The maximum length of a liquid line with a lift"
question.added-charge: "The charge to add for a length of line"
question.riser: "The minimum load of a riser"
question.fittings: "The equivalent lengths of valves and fittings"

short.suction: "Suction"
short.discharge: "Discharge"
short.liquid: "Liquid"

changes.title: "Changes in this edition"
changes.title.revisions: "Changes from revision {old} to revision {new}"
changes.title.editions: "Changes from “{old}” to “{new}”"
changes.of_the_text: "The text"
changes.of_the_book: "The book"
changes.all_inputs: "All changed inputs"
changes.none: "No changes."
changes.none_in_a_table: "No change."
changes.none_in_the_tables: "No changes in the tables."
changes.new: "It is new."
changes.gone: "It was removed."
changes.added: "added {what}"
changes.removed: "removed {what}"
changes.no_value: "none"
changes.more: "and {count} more"
changes.version: "Version of {library}"
changes.file: "The content of {file} changed."
changes.no_figure_moved: "No figure moved."
changes.no_shared_figure_moved: "The figures that both editions have did not move."
changes.share: "{part} of {whole}"
changes.moved: "{count} figures moved."
changes.moved_by: "{count} figures moved, by {change}."
changes.cause: "They moved with {causes}."
changes.cause.row: "an input of their own row"
changes.cause.table: "an input of the table"
changes.cause.none: "no change in their inputs"
changes.now_shaded: "Now shaded, and not to be used: {cells}."
changes.no_longer_shaded: "No longer shaded: {cells}."
changes.do_not_use: "Do not use."
changes.restrictions: "The sizes that are ruled out at other condensing temperatures changed."
changes.others: "Changed: {kinds}."
changes.kind.input: "inputs"
changes.kind.mark: "marks"
changes.kind.restriction: "sizes that are ruled out above a condensing temperature, besides the shaded sizes"
changes.kind.size: "sizes to use"
changes.kind.figure: "figures, largest change first"
changes.kind.row: "rows"
changes.kind.column: "columns"
changes.kind.heading: "headings"
changes.kind.factor: "figures in the notes"
changes.kind.note: "notes"
changes.kind.basis: "entries of the basis"
changes.kind.cells_added: "cells added"
changes.kind.cells_removed: "cells removed"
changes.not_compared: "It was not compared, because {reason}."
changes.obstacle.no_csv: "an edition has no CSV of it; build both with the csv format"
changes.obstacle.old_csv: "its CSV in {folder} is older than that book; build it with the csv format"
changes.obstacle.other_keys: "its units, its kind or the keys under `across` changed, so no cell matches"
changes.page_not_compared: "Its headings and notes were not compared, since the editions do not both record them in the same units and language."
changes.text_not_compared: "The text was not compared, because an edition does not record it. Build both editions again, with all their tables."
changes.key: "A figure that changed is bold and highlighted, and a heading or note that changed has this mark."
changes.listed: "Changes to {table}, largest first"
changes.column.cell: "Cell"
changes.column.old: "Old"
changes.column.new: "New"
changes.column.change: "Change"
