# Turkish wording, model-written. The keys are those of en.yaml.
title: Soğutkan boru hatları tabloları
table: Tablo {number}
figure: Şekil {number}
continued: "{table} (devam)"
contents: İçindekiler
control.revision: "Revizyon {revision}"
history.title: "Revizyon geçmişi"
history.revision: "Revizyon"
history.date: "Tarih"
history.change: "Değişiklik"
range: "{least} ile {most} arası"
refrigerants: "{count} soğutkan"
unit.tons: ton
unit.kpa_gauge: kPa efektif
unit.g_per_s_per_kw: kW başına g/s
unit.l_per_s_per_kw: kW başına L/s
unit.lb_per_min_per_ton: ton başına lb/dak
unit.cfm_per_ton: ton başına cfm
unit.years: "yıl"
unit.vacuum: "{unit} vakum"
symbol.table: tablo
symbol.gas: gaz
symbol.oil: yağ
symbol.liquid: sıvı

line.suction: Emme hattı
line.discharge: Basma hattı
line.liquid: Sıvı hattı
line.gas_cooler: Gaz soğutucu çıkış hattı
line.feed: "Besleme hattı"
line.flash-gas: "Flaş gaz hattı"
line.mixed-suction: "Karışık emme hattı"
line.booster-discharge: "Alt kademe basma hattı"
line.high-suction: "Üst kademe emme hattı"
line.pumped-feed: "Pompalı besleme hattı"
line.wet-suction: "Islak emme hattı"
line.defrost: "Defrost hattı"
line.vapour: "Buhar hattı"
high.condensing: Yoğuşma sıcaklığı {temperature}
high.gas_cooler: Gaz soğutucu basıncı {pressure}, çıkış sıcaklığı {outlet}
high.stages_1: "flaş tank {temperature}"
high.stages_2: "iki kademeli, ara soğutucu {temperature}"
glide.dew-bubble: buharlaşma sıcaklıkları çiy noktası, yoğuşma sıcaklıkları kabarcık noktasıdır
glide.dew: buharlaşma ve yoğuşma sıcaklıkları çiy noktasıdır
glide.mean: buharlaşma ve yoğuşma sıcaklıkları kabarcık ve çiy noktalarının ortalamasıdır
friction.colebrook: Darcy–Weisbach ve Colebrook
friction.blasius: Darcy–Weisbach ve Blasius (pürüzsüz boru)
friction.swamee-jain: Darcy–Weisbach ve Swamee–Jain
friction.stoever: Darcy–Weisbach ve Stoever (pürüzsüz boru)
material.copper: bakır
material.steel: çelik
material.stainless: paslanmaz çelik
material.aluminium: alüminyum
material.plastic: "plastik"
temper.annealed: tavlı
temper.drawn: sert çekilmiş
joint.threaded: dişli
joint.welded: kaynaklı
joint.brazed: sert lehimli
pipe.copper-k: K tipi bakır
pipe.copper-l: L tipi bakır
pipe.copper-acr: ACR bakır, düz boy
pipe.copper-metric: Metrik bakır, ASTM B88M B tipi
pipe.copper-en: Bakır, EN 12735-1
pipe.steel-40: Sch 40 çelik
pipe.steel-80: Sch 80 çelik
pipe.steel: Çelik, alışılmış et kalınlıkları
pipe.stainless-10s: Sch 10S paslanmaz çelik
pipe.stainless-40s: Sch 40S paslanmaz çelik
pipe.copper-acr-coil: ACR bakır, kangal
pipe.copper-iron: Bakır-demir (K65)
pipe.pvc-40: "Sch 40 PVC"
pipe.pvc-80: "Sch 80 PVC"
pipe.pex: "PEX, SDR 9"
pipe.pe-sdr11: "Polietilen, SDR 11"

stub.or: "{one} veya {other}"
stub.size.inch: Dış çap, in
stub.size.mm: Dış çap, mm
stub.size.nps: NPS
stub.size.own: Boyut
stub.mm: mm
stub.dn: DN
stub.outside_mm: Dış çap, mm
stub.outside_in: Dış çap, in
stub.schedule: Sch
stub.part: Parça
stub.bore: İç çap
stub.wall: Et kalınlığı
stub.nominal: Anma çapı, in
stub.size.cts: "Anma ölçüsü, in"

head.any: tümü
head.available: Mevcut basınç farkı
head.bubble: Kabarcık
head.capacity: Kapasite
head.charge: Şarj
head.concentration: Kütlece derişim
head.condensing: Yoğuşma
head.density: Yoğunluk
head.dew: Çiy
head.drop: Basınç kaybı
head.energy: "Saat veya elektrik"
head.equivalent_length: Eşdeğer uzunluk
head.evaporating: Buharlaşma
head.factor: Çarpan
head.freezing: Donma noktası
head.gas: Gaz sıcaklığı
head.group: Güvenlik grubu
head.k: K, kayıp katsayısı
head.least_capacity: "Minimum kapasite"
head.lift: "Maksimum yükselme"
head.liquid: Sıvı sıcaklığı
head.load: Yük
head.mass_flow: Kütlesel debi
head.metal: Metal sıcaklığı
head.multiple: Esas değerin katı
head.optimum: Optimum
head.pipe_price: Boru fiyatı
head.port: Orifis
head.pressure: Basınç
head.ratio: Oran
head.refrigerant: Soğutkan
head.saturation: Doyma sıcaklığı
head.slope: Doyma eğimi
head.specific_heat: Özgül ısı
head.static_head: Statik basınç
head.subcooling: Aşırı soğutma
head.suction_volume: Emme hacimsel debisi
head.superheat: Emme kızgınlığı
head.tabulated: Tablo değeri
head.temperature: Sıcaklık
head.usable: Kullanılabilir basınç farkı
head.velocity: Hız
head.viscosity: Viskozite
head.external: Dıştan
head.intermediate: "Ara sıcaklık"
head.charge_price: "Soğutkan fiyatı"
head.model: "Model"
head.riser: "En büyük dik boru"
head.lift_up_to: "Yükselme, en çok"
head.maximum_length: "Maksimum eşdeğer uzunluk"
head.max_length: "Maks. uzunluk"
head.max_lift: "Maks. kot farkı"
head.release_height: "Salım yüksekliği"
head.minimum_area: "Minimum taban alanı"
head.conditioned_area: "Minimum iklimlendirilen alan"
head.lift_or_fall: "Yükselme (iniş eksidir)"
head.maximum: "Maks."
head.maximum_factor: "çarpan"
head.drop_within: "Kayıp"
head.length_factor: "Uzunluk çarpanı, {length}"
head.condensing_factor: "Yoğuşma çarpanı"
head.allowed_load: "İzin verilen yük"
head.length_ratio: "Uzunluğunuz ÷ L"

basis.fitted: "{value} (kaynağa uydurulmuştur)"
basis.by_ratio: "{ratios} basınç oranlarında {efficiencies}; arada doğrusal, dışında sabit"
basis.years: "{years} yıl"
basis.standstill: "{value} (işletme basıncının %120’si; duruş basıncı tahliye edilmelidir)"
basis.transcritical: tek kademeli, flaş tanksız
basis.unrated: denetlenmedi
basis.blend: Karışım, kütlece
basis.capital_recovery: Amortisman faktörü
basis.cycle: Çevrim
basis.design_high: Yüksek taraf tasarım basıncı
basis.design_low: Alçak taraf tasarım basıncı
basis.discharge_superheat: Basma kızgınlığı
basis.discharge_temperature: Basma sıcaklığı
basis.electricity: Elektrik
basis.friction: Sürtünme
basis.glide: Kondenserde sıcaklık kayması
basis.hours: Yıllık tam yük süresi
basis.inflation: Enflasyon
basis.interest: Faiz
basis.isentropic: İzantropik verim
basis.life: Ömür
basis.liquid_evaporating: Sıvı sütunlarının buharlaşma sıcaklığı
basis.maintenance: Yıllık bakım
basis.margin: Yağ dönüşü güvenlik katsayısı
basis.mechanical: Mekanik verim
basis.min_load: "Minimum yük"
basis.motor: Motor verimi
basis.oil_density: Yağ yoğunluğu
basis.pipe_cost: Döşenmiş boru
basis.properties: Özellikler
basis.rated: "Basınç sınıfı"
basis.roughness: Pürüzlülük
basis.salvage: Hurda değeri
basis.stress: Emniyet gerilmesi S
basis.subcooling: Aşırı soğutma
basis.superheat: Yararlı kızgınlık
basis.refrigerant: Soğutkan
basis.load: Yük
basis.mass_flow: Kütle debisi
basis.evaporating: Buharlaşma
basis.high_side: Yüksek taraf
basis.fluid: Akışkan
basis.fluid_at: "{fluid}, {temperature}"
basis.water: su
basis.density: Yoğunluk
basis.viscosity: Viskozite
basis.pipe: Boru
basis.length: Uzunluk
basis.rise: Yükselme
basis.fittings: Bağlantı parçaları
basis.none: yok
basis.compressed: "{value} (izantropik verim {efficiency})"
basis.as_given: "{value} (verilen değer)"
basis.limit: Sınır
basis.venting: "{value} ve dik bir tahliye borusunun gazı geri geçirebildiği hız"
basis.inlet_pressure: Giriş basıncı
basis.design_pressure: Tasarım basıncı
basis.rated_as: Borunun dayanım esası
basis.stresses: Bakır gerilmeleri
basis.listed: üreticinin değeri
basis.not_given: verilmedi
basis.hazard: Tehlike
basis.ceiling: "Maksimum hız"
basis.oil: Yağ
basis.oil_is_drained: gazla taşınmadığından boşaltılmalıdır
basis.compressed_from: "Sıkıştırma başlangıcı"
basis.accessories: "Donanım"
basis.pressures: "Alçak ve yüksek basınç"
basis.energy: "Sürtünmenin bedeli"
basis.load_profile: "Yük profili"
basis.step: "{load} yükte {hours}"
basis.charge: "Hattaki soğutkan"
basis.title: "Esaslar"
basis.mixing: "Kestirilen karışım"
basis.mixing_error: "{refrigerant} yayımlanan noktasından {error} farkla kaynar"
basis.stages_1: "flaş tank {temperature} ({pressure}); gazı emmeye kısılır"
basis.stages_2: "iki kademe, açık ara soğutucu {temperature} ({pressure})"
basis.design_intermediate: "Ara basınç tasarım değeri"
basis.circulation: "Dolaşım sayısı"
basis.two_phase: "İki fazlı sürtünme"
basis.defrost: "Defrost gazı"
basis.defrost_gas: "soğutma debisinin {flow} katı, yoğuşma {condensing}"
basis.heating: "Isıtma"
basis.heating_mode: "buharlaşma {evaporating}, yoğuşma {condensing}"
basis.heating_load: "Isıtma yükü"
basis.heating_loads: "dışarıdan alınan {load}; verilen ısı {output}"
basis.feed_subcooling: "Beslemenin aşırı soğutması"
basis.serves: "Beslediği buharlaştırıcılar"
basis.by_mass: "kütlece {share}"
basis.by_volume: "hacimce {share}"
basis.solution: "{fluid}, {strength}"
basis.freezing: "Donma noktası"
basis.specific_heat: "Özgül ısı"
basis.range: "Sıcaklık farkı"
basis.pump_efficiency: "Pompa verimi"
basis.back_pressure: "İzin verilen karşı basınç"
basis.atmosphere: "Atmosfer"
basis.insulation: "Yalıtım"
basis.ambient: "Hava"
basis.humidity: "Bağıl nem"
basis.dew_point: "Çiy noktası"
basis.wind: "Rüzgâr"
basis.still_air: "durgun hava"
basis.conductivity: "Isı iletkenliği"
basis.emittance: "Yayıcılık"
basis.heat_gain: "Maksimum ısı kazancı"
basis.thicknesses: "Satılan kalınlıklar"
basis.insulation_cost: "Yalıtım, montaj dahil"
basis.cop: "COP"
basis.cold_hours: "Yılda soğuk kalma süresi"
basis.iiar: "{value} (IIAR 2-2014 alçak taraf kapları için en az {minimum} ister)"
basis.as_carbon_steel: "{joint}, karbon çeliğinin gerilmesiyle; sıcak ve dikişli 304L daha zayıf olabilir"
basis.practice: "Tasarım kuralı"
basis.capacity_loss: "Kapasite kaybı"
basis.fixed_evaporating: "sabit buharlaşma sıcaklığında sabit hacimli kompresör için; üreticinin deney verisi esastır"
basis.with_entering: "buharlaştırıcıya {entering} sıcaklıkta hava veya sıvı girerken sabit hacimli kompresör için; üreticinin deney verisi esastır"
basis.return_gas: "Dönüş gazı"
basis.equivalent_length: "Eşdeğer uzunluk"
basis.sizes: "Seçilebilecek boyutlar"
basis.min_velocity: "Minimum hız"
basis.guideline: "Önerilen basınç kaybı"
basis.lfl: "Alt tutuşma sınırı, LFL"
basis.group: "Güvenlik grubu"
basis.rated_pressure: "Yalnızca şu basınç için onaylı boru kullanın"
basis.liquid_temperature: "Sıvı sıcaklığı"
basis.factor_margin: "Çarpanların olağan payı"
basis.factor_error: "Optimum kapasite çarpanlarının en büyük hatası"
basis.formula_error: "Formüllerin en büyük hatası, gradyanın ¼ ile 4 katı arasında"
basis.gas_weight: "Dik borudaki gazın ağırlığı, en çok"
basis.glide_points: "Sıcaklık kayması"
basis.dew_and_bubble: "buharlaşma çiy noktasında, yoğuşma kabarcık noktasında"
cost.per_mass: "{density} yoğunlukta metal için {price}"
cost.per_diameter: "iç çap ve uzunluk başına {price}"
cost.power_law: "{diameter} iç çapta {price}; iç çapın {exponent} kuvvetiyle ve {years} yıl boyunca yılda {escalation} artar"
cost.prices: "boyuta göre {unit} olarak listelenmiş ({prices})"
cost.charge: "{price}, yılda {leak} kaçakla"

flag.below_triple_point: Üçlü noktanın veya akışkanın modellendiği en düşük sıcaklığın altında.
flag.above_critical_point: Kritik noktanın üstünde veya ona çok yakın.
flag.evaporating_not_below_condensing: "Buharlaşma sıcaklığı ya da basıncı yoğuşturucununkinin altında değildir."
flag.no_refrigerating_effect: Akışkan genleşme vanasına soğutma yapamayacak kadar sıcak ulaşıyor.
flag.no_property_data: Özellik modeli burada değer vermiyor.
flag.no_optimum: "Sürekli optimum yoktur: fiyat iç çapla artmıyor ya da sürtünmenin bedeli yok."
flag.not_listed: Kaynakta bu boyut için değer yok.
flag.too_thin_to_thread: Sch 40’tan ince olduğundan diş açılamaz.
flag.no_stress_data: "Bu malzeme için bu sıcaklıkta izin verilen gerilme bilinmiyor."
flag.choked: "Basınç kaybı giriş basıncının yarısından fazla: akış boğulur ve formül geçersizdir."
flag.laminar: "Akış laminerdir (Re 2300’ün altında)."
flag.transitional: "Akış geçiş bölgesindedir (Re 2300 ile 4000 arası); sürtünmesi belirsizdir."
flag.friction_law_out_of_range: Sürtünme bağıntısı, yayımlanmış Reynolds sayısı veya pürüzlülük aralığının dışında kullanılmıştır.
flag.compressible: "Gaz Mach 0,3’ün üstündedir ya da 30 m’de (100 ft) veya başlığındaki uzunlukta basıncının %10’undan fazlasını yitirir; sıkıştırılamaz sayılamaz."
flag.hot_discharge: Basma gazı 150 °C’nin (302 °F) üstünde veya özellik modelinin dışında. Soğutmasız tek kademe burada gerçekçi değildir.
flag.wet_discharge: Sıkıştırma ıslak buharda biteceğinden doymuş buhar varsayılmıştır. Tesiste daha fazla emme kızgınlığı gerekir.
flag.estimated_viscosity: Karışımın sıvı viskozitesi bileşenlerinden tahmin edilmiştir. Bundaki %10’luk bir hata, türbülanslı akışta kapasiteyi en çok %1,5 değiştirir.
flag.extrapolated_viscosity: Buharın viskozitesi daha sıcak gazın değerlerinden kestirilmiştir.
flag.schedule_not_allowed: "Çelik, NPS 6’ya kadar Sch 40; yanıcı sıvı veya amonyak için NPS 1½’ye kadar Sch 80 olmalıdır."
flag.below_design_pressure: "Bu basınç, daha kalın cidar veya bu basınç için onaylı boru gerektirir."
flag.riser_returns_no_oil: "Minimum yükte gaz, bu boyuttaki dik boruda yağı yukarı taşıyamaz."
flag.never_cheapest: Her yükte, satıştaki başka bir boyut daha ucuzdur.
flag.no_lift: Emniyet payı, mevcut basınç farkının tümünü alır.
flag.gas_expands: Basınç kaybı giriş basıncının %10’undan fazla. Gaz genleşir ve gerçek kapasite daha düşüktür; üreticinin değerlerini kullanın.
flag.corrected_misprint: Düzeltilmiştir; kaynakta burada baskı hatası vardır.
flag.rating_not_checked: "Malzemenin izin verilen gerilmesi ya da pompa basıncı bilinmediğinden veya boru listesi dayanım hakkında okunandan fazlasını söylediğinden basınç dayanımı denetlenmedi."
flag.hot_for_a_listing: "Boru, üreticinin belirttiği sıcaklığın; belirtilmemişse metalde 121 °C’nin (250 °F), plastikte 23 °C’nin (73 °F) üzerindedir. Üreticinin değerinin bu sıcaklıkta geçerli olduğunu doğrulayın."
flag.needs_standstill_relief: Durup ısınan tesiste basınç bu boyutun dayanımını aşabilir. Basıncı tahliye edin veya soğutkanı soğuk tutun.
flag.sch_40_above_300_psig: "300 psig (2070 kPa) üzerinde Sch 40 olağan değildir; standardı denetleyin."
flag.threads_not_allowed: "Diş açılamaz: amonyakta diş için Sch 80 gerekir, A3 ve B3 gruplarında NPS 1’in üstünde dişe izin yoktur. Kaynak yapın."
flag.weak_if_brazed: Sert lehim bu boruyu tavlar ve dayanımını tasarım basıncının altına düşürür.
flag.unsuitable_metal: "Bu metal bu soğutkan için uygunsuz sayılır. Tedarikçisine danışın."
flag.impact_test_needed: −29 °C’nin (−20 °F) altında bu gerilmedeki karbon çeliğine darbe deneyi gerekir. Düşük sıcaklık borusu veya paslanmaz çelik kullanın.
flag.too_fast: "Bu yükte hız, bu tür hattın maksimum hızının üstündedir."
flag.never_usable: "Hiçbir yükte denetimlerden geçen en ucuz boyut değildir."
flag.band_oil_may_collect: "Minimum yükte yatay hatta yağ birikebilir."
flag.viscosity_by_analogy: "Viskozite R-134a’nınkinden kestirilmiştir. Verisi olan 24 halokarbonda sapma gazda %−13 ile %+10, sıvıda %−38 ile %+24 arasındadır; bu, türbülanslı kapasiteyi en çok %2 ve %7 değiştirir."
flag.estimated_mixing: "Karışım modeli kestirimdir. Normal kaynama noktaları yayımlananlardan en çok 2,5 K sapar; bu, basınçta yaklaşık %12’dir. Tesisi bu değerlerle şarj etmeyin ve ayarlamayın."
flag.no_flow: "Bu hatta burada akış yoktur."
flag.riser_returns_no_liquid: "Minimum yükte gaz, bu boyuttaki dik boruda sıvıyı yukarı taşıyamaz."
flag.evaporating_not_below_intermediate: "Buharlaşma sıcaklığı ya da basıncı ara kabınkinin altında değildir."
flag.no_defrost_pressure: "Defrost gazı, buharlaşma basıncı ile yüksek taraf basıncı arasında yoğuşmaz."
flag.frozen: "Çözelti donar."
flag.near_freezing: "Sıvı, donma noktasına 3 K’den (5 °F) daha yakındır."
flag.none_thick_enough: "Satılan hiçbir kalınlık yeterli değildir; katmanlı uygulayın."
flag.conductivity_extrapolated: "Yalıtımın ortalama sıcaklığı, iletkenliği verilen sıcaklıkların dışındadır; en yakın değer kullanılmıştır."
flag.too_much_back_pressure: "Karşı basınç her uzunlukta çok yüksek olur."
flag.not_fully_rough: "Akış tam pürüzlü değildir: gerçek sürtünme formüldekinden %10’dan çok fazladır ve gerçek maksimum uzunluk aynı oranda kısadır."
flag.band_may_hammer: "Maksimum yüke yakın, solenoid vana kapanınca sıvı darbesi olabilir."
flag.return_gas_too_cold: "Dönüş gazı, buharlaştırıcıdan çıkan gazdan daha soğuk olurdu."
flag.no_size_fits: "Burada hiçbir boyut bütün denetimlerden geçmiyor."
flag.too_much_pressure_drop: "Basınç kaybı sınırı aşıyor."
flag.above_guideline: "Basınç kaybı kılavuz değerin üzerindedir."
flag.below_minimum_velocity: "Minimum yükte gaz, minimum hızdan yavaştır."
flag.flashes: "Sıvı flaşlar; daha fazla aşırı soğutma gerekir."
flag.flashing_not_checked: "Aşırı soğutma verilmediğinden flaşlama denetlenmedi."
flag.little_pressure_for_the_valve: "Hat, vanasının gerektirdiği basınç farkının yarısından fazlasını harcar."
flag.above_maximum_charge: "Formül bu kadar büyük bir şarj için geçerli değildir. Hangi ek önlemlerin gerektiğini cihazın üreticisine sorun."
flag.above_maximum_length: "Üretici bu model için bu kadar uzun bir hatta izin vermez."
flag.above_maximum_lift: "Üretici bu model için bu kadar büyük bir yükseklik farkına izin vermez."
flag.too_hot: "Gaz, bu borunun bir basınç sınıfı olamayacak kadar sıcaktır. İki kademeyle veya soğutmalı bir kompresörle gazı soğutun."

note.two_schedules: İki et kalınlığı ve iç çap verilen yerde ikincisi sıvı hattınındır.
note.must_be_welded: "Şu boyutlara bu soğutkan için diş açılamaz; dayanımları kaynaklı olarak alınmıştır: {sizes}."
note.rated_unbrazed: "Şu boyutlar sert çekilmiş olarak alınmıştır; bu, ancak hiçbir ek sert lehimli değilse geçerlidir: {sizes}."
note.liquid_hammer: "Şu boyutlarda, solenoid vana kapanınca sıvı darbesi olabilir: {sizes}."
note.doubtful_listing: "Bu boyutların üretici beyanı formülün verdiğinin üç katından fazladır; üreticiye doğrulatın: {sizes}."
note.design_below_operating: "Verilen tasarım basıncı işletme basıncının altındadır; şu boyutlarda işletme basıncı esas alındı: {sizes}."
note.plastic_for_a_solution: "Plastiğin ve bağlantılarının bu çözeltiye ve sıcaklıklarına uygun olup olmadığını üreticiye sorun: {sizes}."
note.over_customary_velocity: "Bu hız, alışılmış 3 m/s (590 fpm) sınırının üzerindedir; gürültü ve aşınmayı göz önüne alın: {sizes}."
note.pitted_by_chloride: "Klorürlü salamura bu metalde çukurcuk korozyonu yapabilir; üreticisine danışın: {sizes}."
note.doubtful_plastic_listing: "Üretici değeri, bilinen plastiklerin dayanabileceğinden fazladır; sayıyı ve birimini denetleyin: {sizes}."
note.lower_relief_setting: "İnişin dibinde statik yük ile tasarım basıncının toplamı bu boyutların dayanımını aşar; emniyet vanası daha düşük ayarlanmalıdır: {sizes}."
note.two_phase_doubt: "İki fazlı sürtünme belirsizdir; %30’luk hatalar olağandır."
note.other_methods: "Islak hat kapasitelerinin arkasında basılı bir tablo yoktur. Başka iki fazlı sürtünme yöntemleri bunları şunlarla çarpardı: {others}."
note.only_up_to: "Yalnızca {temperature} yoğuşmaya kadar."

capacity.title: "{refrigerant} için hat kapasiteleri"
capacity.title.suction: "{refrigerant} için emme hattı kapasiteleri"
capacity.title.discharge: "{refrigerant} için basma hattı kapasiteleri"
capacity.title.liquid: "{refrigerant} için sıvı hattı kapasiteleri"
capacity.of_line: "{line}: {refrigerant} için kapasiteler"
capacity.rule: "{product} değeri yükünüze ulaşan en küçük boyutu seçin."
capacity.rule_for_velocity: "Hızı sınırlamak için yükü {product} değerinin altında tutun."
capacity.risers: "Gaz dik boruları: sonraki tabloya bakın."
capacity.estimates: "Başka bir Q yükünü, L uzunluğunu veya kaybı kestirmek için:"
capacity.subcooling_needed: "{line}: {subcooling} aşırı soğutma ve {height} yüksekliğe kadar her {length} yükseliş için {more} daha gerekir."
capacity.subcooling_both_ways: "{line}: iki çalışma biçiminde de {subcooling} aşırı soğutma ve {height} yüksekliğe kadar her {length} yükseliş veya iniş için {more} daha gerekir."
capacity.horizontal_liquid: "{line}: {subcooling} aşırı soğutma gerekir. Tablo yükselişi veya inişi kapsamaz."
capacity.no_lift: "{line}: tablo yükselişi veya inişi kapsamaz."
capacity.weak_for_a_fall: "İniyorsa şu boyutların basınç sınıfını denetleyin: {sizes}."
capacity.weak_both_ways: "Yükseliyor veya iniyorsa şu boyutların basınç sınıfını denetleyin: {sizes}."

optimum.title: "{line}: {refrigerant} için optimum kapasiteler"
optimum.bands: "{line}: {refrigerant} için kullanılacak boyut"
optimum.comparison: "{line}: {refrigerant} için optimum ve tablo kapasiteleri"
optimum.liquid: Genleşme vanası bu basıncı zaten kısıp attığı halde, İleri’nin yöntemindeki gibi sürtünme kompresöre yüklenmiştir. Uygulamada sıvı hattının boyutunu erken buharlaşma belirler.
optimum.comparison_note: Tablo kapasitesi, {limit} sınırındaki yüktür. Oran 1’den küçükse, bu sınıra göre seçilen boru ekonomik olandan dardır.
optimum.worth: "{line}: {refrigerant} için optimumun kazancı"
optimum.flashing_unchecked: "Aşırı soğutma verilmediğinden erken buharlaşma denetlenmedi."
optimum.always_flashes: "Bu kadar az aşırı soğutmayla sıvı her boyutta erken buharlaşır. Daha fazlasını verin ya da hiç belirtmeyin."
optimum.no_liquid_optimum: "Sıvı hattındaki sürtünmenin kompresöre bedeli yoktur; bu yüzden optimum bir iç çap da yoktur. Denetimler ile boru ve şarj bedeli belirleyicidir."
optimum.cycle: "Sürtünme akış işi olarak alınmıştır. Kompresörün gerçek ek işi bu kapasiteleri {factors} ile çarpardı."
optimum.columns: "Optimum kapasite Q, {power}, ve bu yükte Δp, {gradient}"
optimum.of_pipe: "{title} ({pipe})"
optimum.no_gas_optimum: "Bu hattın basıncı zaten kısılır; bu yüzden hiçbir çap optimum değildir. Denetimler ile boru ve şarj fiyatı belirler."
optimum.not_listed: "Listede yok"
optimum.not_listed_note: "“Listede yok” satırında en ucuz boyut, bu tablonun vermediği bir boyuttur. Sonraki boyut da uygundur."
optimum.reading: "Q, o iç çapın satın alma ve işletme maliyetinin en düşük olduğu yüktür. Boyutu sonraki tablodan seçin."
optimum.reading_alone: "Q, o iç çapın satın alma ve işletme maliyetinin en düşük olduğu yüktür. Hattın hızını, basınç kaybını, yağ dönüşünü ve buharlaşmasını başka bir yöntemle denetleyin."
optimum.factor_table: "{refrigerant} optimum kapasiteleri için yoğuşma çarpanları"
optimum.factor_use: "Optimum kapasiteyi yoğuşma sıcaklığınızın çarpanıyla çarpın. Borunun basınç dayanımı o sıcaklıkta denetlenmemiştir."
optimum.by_condensing: "Q için yoğuşma çarpanları:"
optimum.by_circulation: "Q için sirkülasyon çarpanları:"
optimum.by_prices: "Q için fiyat çarpanları:"
optimum.another_load: "Başka bir yükte:"
optimum.maximum_load: "Maksimum yük Q, {power}"
optimum.maximum_length: "o yükte maksimum eşdeğer uzunluk L, {length}"
optimum.riser_load: "minimum dik boru yükü R, {power}"
optimum.go_down: "Yatay bir hat için, aşağıdaki çarpanlarla çarpılmış Q değeri yükünüze ulaşan ilk boyutu alın."
optimum.riser: "Dik boru yağı yalnızca R’nin üzerinde döndürür."

riser.title: "{refrigerant} ile dik borularda yağ dönüşü için minimum kapasite"
riser.suction: Emme dik borusu
riser.discharge: "Basma dik borusu"
riser.note: "Bu yüklerin altında kütle akısı G, iç çapı D olan boruda yağı yukarı taşımaz. Formülün ilk çarpanı tablonun içerdiği güvenlik katsayısıdır. Yağda çözünen soğutkan hesaba katılmamıştır; bazı üreticiler 1,5 katsayısını ister."
riser.wet_title: "{refrigerant} ile ıslak dik borularda sıvıyı taşıyan minimum kapasite"
riser.wet_note: "Bu yüklerin altında gazın Kutateladze sayısı {number} değerinin altına düşer ve sıvı boruda birikir. Dolaşım sayısı ve yoğuşma sıcaklığı bunları değiştirmez. Yayımlanmış bir tabloyla karşılaştırılmamışlardır."
riser.add_margin: "Olağan pay için bu değerleri {factor} ile çarpın."
riser.annex: "{refrigerant} için dik borular"
riser.minimum: "Yükünüz bunun altına düşüyorsa tam yükü taşıyan daha dar bir dik boru veya çift dik boru kullanın."
riser.wet_weight: "Islak dik borudaki sıvının ağırlığı basınç kaybını çok artırır. Böyle bir hattın kaybını başka bir yöntemle hesaplayın."
riser.in_heating: "Dış ünite yukarıdaysa gaz soğutmada, değilse ısıtmada yükselir. Isıtmada yük, dış ünite bataryasının çektiği ısıdır."
riser.by_condensing: "Yoğuşma çarpanları. İkisi arasında büyüğünü alın."
riser.by_subcooling: "Yoğuşma sıcaklığı ve aşırı soğutma çarpanları. İkisi arasında büyüğünü alın."
riser.by_superheat: "Başka bir kızgınlık için bunlarla da çarpın."
riser.choose: "Değeri minimum yükünüzün altında olan bir boyut alın ve tam yükte kapasitesini denetleyin."
saturation.title: "{refrigerant} doyma basıncı"
saturation.absolute: Basınçlar mutlaktır. Deniz düzeyinde efektif basınç için {atmosphere} çıkarın.
saturation.gauge: Basınçlar, {atmosphere} atmosfer basıncına göre efektiftir. Eksi değer vakumdur.
saturation.blends: Karışımlarda aşırı soğutmayı kabarcık noktasından, kızgınlığı çiy noktasından hesaplayın.
saturation.by_pressure: "{refrigerant} doyma sıcaklığı"
saturation.above_atmosphere: Basınçlar, {atmosphere} atmosfer basıncının üzerindeki gösterge basıncıdır.
saturation.vacuum: "İtalik sayılar vakumdur ve atmosferin altında {unit} olarak verilmiştir. Diğer basınçların birimi: {gauge}."
flow_rate.title: "{refrigerant} için soğutkan debileri"
flow_rate.banner: Birim kapasite başına debi
flow_rate.note: Q yükü için kütlesel debi w, evaporatörden çıkan gazın ve genleşme vanasına gelen sıvının entalpilerinden bulunur. Hacim bu gazın hacmidir.
design_pressure.title: "{refrigerant} için minimum tasarım basınçları"
design_pressure.note: Her değer doyma basıncıdır (karışımda kabarcık noktası) ve en az {least} alınır. Tasarım basıncı işletme, duruş ve taşıma sırasındaki en yüksek basıncı da karşılamalıdır.
design_pressure.codes: Sıcaklıklar, Richards’ın ASHRAE 15 ve ISO 5149’dan aktardıklarıdır. ISO, 43 °C’ye kadar ortam için alçak tarafta 43 °C, hava soğutmada 63 °C alır. Yürürlükteki baskıya bakın.
design_pressure.iiar: "Amonyak için IIAR 2-2014, alçak taraf kaplarında en az {minimum} tasarım basıncı ister; bu, 26,7 °C’deki (80 °F) doyma basıncından yüksektir. Bu standardın geçerli olduğu yerde en az bu tasarım basıncını kullanın ve testi buna göre yapın."
test_pressure.title: "{refrigerant} için saha test basınçları"
test_pressure.note: Tasarım basıncının %110’u, amonyakta %120’si; tasarım basıncı en az {least} alınır. Tasarımcının şartnamesi ve test edilen parçaların anma basınçları önceliklidir.
service.low: Alçak taraf
service.water: Yüksek taraf, su soğutmalı
service.air: Yüksek taraf, hava soğutmalı
working_pressure.title: "İzin verilen çalışma basınçları: {pipe}"
working_pressure.warning: Bu değerler standarda uygunluk belgesi değildir; yürürlükteki baskı daha azına izin verebilir.
working_pressure.listed: "Şu boyutlarda hesap değeri değil, üreticinin verdiği değer basılmıştır: {sizes}."
working_pressure.steel_use: "Değerler korozyon payı olmayan dikişsiz boru içindir. Dikişli boruda %85’ini alın. Sıcak, dikişli 304L daha zayıf olabilir."
working_pressure.steel_wall: "Çelik borunun t cidarı anma değerinin %87,5’idir; dişli boruda adımın 0,8 katı diş derinliği çıkarılır. Kendi gerilmesi verilmedikçe paslanmaz çeliğe karbon çeliğininki uygulanır."
working_pressure.tube_use: "Sert lehim çekme bakırı tavlar; bu yüzden lehimli hat tavlı borunun basınç sınıfına sahiptir."
working_pressure.tube_wall: "Borunun t cidarı anma değerinin %90’ıdır."
working_pressure.external_use: "Dış basınç, oda sıcaklığındaki uzun karbon çeliği boru içindir. Standardın grafiği esastır."
working_pressure.external_method: "Dış basınç, 165 MPa (24.000 psi) akma sınırı ve %1 ovallik için Timoshenko’nun göçme formülünün üçte biridir. Kodun grafiğinden okunmamıştır."
drain.title: "{refrigerant} için kondenser boşaltma hattı kapasiteleri"
drain.capacity: Buharlaşma sıcaklığına göre kapasite, {unit}
drain.note: "Dik bir boşaltma hattında gazın sıvı tankından yükselebildiği maksimum hız V ({velocity}); iç çapı D ({bore}) olan tam kesite göredir."
drain.equalised: Ayrı bir dengeleme hattı varsa bu değerlerin %150’si taşınabilir.
charge.title: "{refrigerant} ile hatlardaki soğutkan miktarı"
charge.note: İşletmede akışkanın yoğunluğu ile iç kesit alanının çarpımı. Yağ, tanklar ve ısı değiştiriciler dahil değildir.
charge.wet: "Islak hattın şarjı Zivi’nin boşluk oranına göredir. Dik boru veya kısmi yükteki hat bunun birkaç katını tutabilir."
coolant.title: İkincil soğutucu akışkanlar
coolant.note: Donma noktasının {margin} üstündeki sulu çözeltiler. İnhibitörlü ürünler saf çözeltilerden biraz farklıdır.
coolant.calcium-chloride: Kalsiyum klorür
coolant.sodium-chloride: Sodyum klorür
coolant.ethylene-glycol: Etilen glikol
coolant.propylene-glycol: Propilen glikol
coolant.potassium-formate: Potasyum format
coolant.potassium-acetate: Potasyum asetat
coolant.ethanol: Etanol
coolant.methanol: Metanol
coolant.glycerol: Gliserol
coolant.water: "Su"
coolant.capacity_title: "{fluid} hatları: {at} debi ve yük"
coolant.at_limit: "{limit} için"
coolant.at_head: "{limit} yük kaybı için"
coolant.at_the_optimum: "ekonomik optimumda"
coolant.subtitle: "{fluid}; sıcaklık farkı {range}"
coolant.other_ranges: "Yük, {range} sıcaklık farkı için duyulur ısıdır. Başka bir fark için ikisinin oranıyla çarpın; debi değişmez."
coolant.straight_pipe: "Sürtünme temiz, düz boru içindir; yük kaybı sıvının kendi yüksekliği cinsindendir. İnhibitörlü ürünler saf çözeltilerden biraz farklıdır."
coolant.optimum: "Optimum debide, daha geniş bir çap pompalamadan ancak maliyeti kadar tasarruf sağlar. Pompa ısısını uzaklaştırmanın maliyeti hesaba katılmamıştır."
lift.title: "{refrigerant} için erken buharlaşmasız sıvı yükselmesi"
lift.note: Mevcut basınç farkı, yoğuşma basıncı ile sıvı sıcaklığındaki kabarcık basıncının farkıdır. Rizzuto’ya göre bunun %90’ı kullanılabilir ve en az {reserve} pay bırakılır.
lift.friction: "Maksimum yükselme sürtünmeye pay bırakmaz. Boru, vana ve kurutucu kayıplarını kullanılabilir farktan çıkarıp kalanı statik basınca bölün."
regulator.title: "{refrigerant} için basınç regülatörü kapasiteleri"
regulator.note: "Formül Denkmann’a aittir; kütlesel debi w lb/dak, Δp psi ve giriş yoğunluğu ρ lb/ft³ cinsindendir. Gazın genleşmesini hesaba katmaz."
regulator.use: "Kapasiteler tam açık vana içindir. İki orifis arasında büyüğünü seçin."

fittings.valves: Vanaların eşdeğer uzunlukları
fittings.bends: Dirsek ve te parçalarının eşdeğer uzunlukları
fittings.changes: Kesit değişimlerinin eşdeğer uzunlukları
fittings.screwed: Dişli bağlantı parçalarının K katsayıları
fittings.welded: Flanşlı ve kaynaklı bağlantı parçalarının K katsayıları
fittings.source: Bunlar hesaplanmış değil, Richards, Piping Handbook, Tablo C9.10’da listelenmiş değerlerdir. Vanalar tam açıktır. Kesit değişiminde küçük çapı kullanın.
fittings.source_k: Bunlar hesaplanmış değil, Richards, Piping Handbook, Tablo C9.11’de Hydraulic Institute’tan aktarılmış değerlerdir. Kayıp, dinamik basıncın K katıdır.
fittings.nominal: "Boyutlar bakırda da anma iç çapıdır: dış çapı 1⅛ in olan boru için 1 in satırı kullanılır."
fitting.globe-valve: Glob vana
fitting.wye-60-valve: 60° Y vana
fitting.wye-45-valve: 45° Y vana
fitting.angle-valve: Köşe vana
fitting.gate-valve: Sürgülü vana
fitting.swing-check-valve: Çalpara çekvalf
fitting.lift-check-valve: Pistonlu çekvalf
fitting.elbow-90-std: 90° dirsek
fitting.elbow-90-long: 90° dirsek, geniş
fitting.elbow-90-street: 90° dirsek, kuyruklu
fitting.elbow-45-std: 45° dirsek
fitting.elbow-45-long: 45° dirsek, geniş
fitting.elbow-45-street: 45° dirsek, kuyruklu
fitting.bend-180-std: 180° dirsek
fitting.return-bend: U dirsek
fitting.return-bend-long: U dirsek, geniş
fitting.tee-branch: Te, yan kol
fitting.tee-straight: Te, düz
fitting.tee-straight-reduced-1/4: Te, ¼ daralan
fitting.tee-straight-reduced-1/2: Te, ½ daralan
fitting.enlargement-1/4: Genişleme, d/D ¼
fitting.enlargement-1/2: Genişleme, d/D ½
fitting.enlargement-3/4: Genişleme, d/D ¾
fitting.contraction-1/4: Daralma, d/D ¼
fitting.contraction-1/2: Daralma, d/D ½
fitting.contraction-3/4: Daralma, d/D ¾
fitting.sharp-entrance: Keskin giriş
fitting.sharp-exit: Keskin çıkış
fitting.projecting-entrance: Çıkıntılı giriş
fitting.projecting-exit: Çıkıntılı çıkış
fitting.bell-mouth-inlet: Çan ağızlı giriş
fitting.square-inlet: Düz giriş
fitting.projected-inlet: Çıkıntılı giriş
fitting.strainer: Pislik tutucu

chart.selector: "{line}: {refrigerant} için boyut seçimi ({pipe})"
chart.selector_caption: "Buharlaşma sıcaklığı {evaporating}. {high}. Yükten yukarı, izin verilen kayıptan yatay gidin; kesişme noktasının sağındaki ilk boyutu seçin. Grafik yalnız sürtünmeyi verir; bu boyutu hız, basınç dayanımı ve yağ dönüşü için tablo ve notlarıyla denetleyin."
chart.tabulated: Tablo kapasitesi
chart.cost: "{line}: {refrigerant} için boyuta göre yıllık maliyet ({pipe})"
chart.cost_caption: "{load} taşıyan {length} uzunluğunda hat; buharlaşma {evaporating}. {high}. Denetimlerden geçen en ucuz boyut {size}; yıllık maliyeti {cost}."
chart.cost_axis: Yıllık maliyet
chart.total: Toplam
chart.pipe: Boru
chart.energy: Enerji
chart.cheapest: En ucuz boyut
chart.alignment: "{line}: {refrigerant} için ekonomik çap ({pipe})"
chart.alignment_caption: "Cetveli e değerinden Q yüküne uzatıp dönme çizgisini işaretleyin. Cetveli bu nokta çevresinde, bir boyutun döşenmiş fiyatı B, iç çap ölçeği D üzerinde kendi işaretine denk gelene dek döndürün. Nomogram D^{bore_power} B = e Q^{load_power} denklemini çözer; tablodaki iç çaplardan en çok {error} sapar. Buharlaşma sıcaklığına göre e: {factors}. Kesikli çizgi: {evaporating} sıcaklıkta {load} ve {size} boyutunun fiyatı {price} için {bore}; bu boyutun iç çapı {size_bore}. İki boyut arasında kalınca kullanılacak boyut tablosundan seçin."
chart.pivot: Dönme
chart.size_to_use: "Kullanılacak boyut"
chart.sensitivity: "{line}: {refrigerant} ve {load} için kullanılacak boyut ile {key} ({pipe})"
chart.sensitivity_caption: "{load} taşıyan, eşdeğer uzunluğu {length} olan yatay hat için satılan ve denetimlerden geçen en ucuz boyut; buharlaşma {evaporating}. Tabloda bulunmayan bir boyut olabilir. Basamakta iki boyutun maliyeti aynıdır. Dik boruda yağ dönüşü denetlenmez."

use.title: Tabloların kullanımı
use.conditions: "Bir tablo yalnızca adının altındaki koşullar ve notlarında çarpanı verilen koşullar için geçerlidir."
use.equivalent_length: "Bir hattın eşdeğer uzunluğu, düz borusu ile vana, kurutucu ve bağlantı parçalarının eşdeğer uzunluklarının toplamıdır."
use.no_fittings: "Bu kitap bunları vermez; üreticilerinden alın."
use.between_columns: "İki buharlaşma sıcaklığı arasında, ikisine de uyan bir boyut seçin."
use.capacity: "Kapasite, düz bir borunun sütun başlığındaki sınıra ulaştığı yüktür; bir öneri değildir. Tablonun altındaki uzunluk çarpanı hattın tümünü izin verilen basınç kaybı içinde tutar. Boyutun maksimum çarpanı daha küçükse onun yerine bunu kullanın; bu çarpan hızı sınırlar."
use.slope: "Yatay gaz hattına akış yönünde eğim verin; gazın 2,5 m/s’den (500 fpm) yavaş olduğu yerde yağ birikebilir. Tablolar çift dik boruları kapsamaz."
use.shading_and_marks: "Değeri gölgeli olan bir boyutu asla kullanmayın. Harf bir dipnotu gösterir; tablo adında, başlıkta veya boyutta ise bütün tablo, sütun veya satır için geçerlidir. Çizgi, kullanılabilir bir değer olmadığını gösterir."
use.example_gas: "Örnek: bir gaz hattı, {table}"
use.example_liquid: "Örnek: bir sıvı hattı, {table}"
use.example_cheapest: "Örnek: en ucuz boyut, {table}"
use.example_model: "Örnek, {table}"
use.liquid: "Yükü, kapasite × maksimum çarpan değerinin yarısını aşan bir sıvı hattında, solenoid vana kapanınca darbe olabilir. Tablolar 30 m’den (100 ft) fazla inen sıvıyı kapsamaz. Başlığı V hızı olan sütun yalnızca o hızdaki yükü gösterir; Richards, yoğuşturucu ile sıvı deposu arasında 0,5 m/s (100 fpm) kullanır."
hidden.limits: "Tüm hattın basınç kaybını başka bir yöntemle denetleyin."
hidden.factors: "Değerler yalnızca tablo adının altındaki koşullar için geçerlidir."
hidden.risers: "Tablo dik boruları kapsamaz."
hidden.subcooling: "Sıvı hattını buharlaşma yönünden, iniyorsa basınç yönünden de denetleyin."
example.task: "{line}, {refrigerant}, {pipe}. Yük {load}, buharlaşma sıcaklığı {evaporating}, eşdeğer uzunluk {length}. {high}."
example.by_model: "{model} için {line}; buharlaşma {evaporating}. Düz boru ve bağlantı parçalarının toplamı {length}. Bu uzunluğa ulaşan ilk sütun {column} sütunudur ve {size} boyutunu verir. Hat yükseliyor veya iniyorsa tablonun altındaki notları izleyin."
example.choice: "{smaller} boyutu küçük kalır; {size} boyutunu alın."
example.subcooling: "Sonra sıvınızın, tablonun altındaki notun istediği aşırı soğutmaya sahip olduğunu denetleyin."
example.riser_load: "Dik boru olarak en az {working} yük gerektirir."
example.cheapest: "Bu yüke ulaşan ilk Q değeri {maximum} olduğundan {size} boyutunu alın."
example.riser_too_wide: "Dik boru için fazla geniştir; bunun için {working} yük gerekirdi."

closing.title: Yöntem, varsayımlar ve sürümler
closing.method: Yöntem
closing.properties: Soğutkan özellikleri CoolProp’un hal denklemlerinden alınmıştır. Kapasite, kütlesel debi ile evaporatör çıkışındaki ve sıvıdaki entalpilerin farkının çarpımıdır. Sıcaklık kaybı, doyma eğrisinin eğimiyle basınç kaybına çevrilir.
closing.friction: "Sürtünme, yağsız akışkanın düz ve yatay bir boruya girdiği yoğunluktaki sürtünmesidir."
closing.sources: "Kapasite tabloları W. V. Richards, Refrigeration Systems Piping, Piping Handbook, bölüm C9’u izler. Optimum tabloları A. İleri ve S. C. Kesim, Tesisat Mühendisliği, Nisan 2000 ile J. E. Rizzuto, yüksek lisans tezi, Michigan State University, 1955’i izler."
closing.assumptions: Varsayımlar
closing.assumption: Varsayım
closing.value: Değer
closing.tables: Tablolar
closing.versions: Sürümler
closing.rounding: "Sayılar yalnızca baskı için bir kez yuvarlanır. CSV dosyaları yuvarlanmamış değerleri içerir."
closing.factors: "Kapasite tablosunun çarpanları, gazın genleşmesini ve tesisin her çalışma biçimini hesaba katan, her boyut için yapılmış tam bir hesaptan gelir. Her çarpan, hizmet ettiği hücrelerin en küçüğüdür ve aşağı yuvarlanır. Çarpanlar, aşağıda verilen dik borudaki gaz ağırlığını içermez. Dik borunun minimum yükü payı içerir ve yukarı yuvarlanır. Aşırı soğutmanın her kelvini için yaklaşık %1 artar."
closing.sizes_to_use: "Kullanılacak boyut, belirtilen uzunlukta yatay bir hatta bütün denetimlerden geçen, kataloğundaki en ucuz boyuttur. Daha kısa bir hatta da geçer; orada daha küçük bir boyut daha ucuz olabilir. Çarpanları, hücrelerinin en küçüğüdür. Optimum kapasitelerin çarpanları ortancadır ve boyut seçmek için değildir."

sheet.data: Veriler
sheet.factors: "Katsayılar"
sheet.calculator: Hesaplayıcı
sheet.lookup: Eğriler
calculator.help: Renkli hücreleri doldurun. Kapasite tablosu denetimlerden geçen en küçük boyutu, optimum tablosu ise geçenlerin en ucuzunu verir.
calculator.limits: Hat yatay alınır. Kayıp, hız ve boru denetlenir; tabloda aşırı soğutma varsa erken buharlaşma da denetlenir. Yükselme ve yağ dönüşü denetlenmez.
calculator.table: Tablo
calculator.line: Hat
calculator.pipe: Boru
calculator.length: Eşdeğer uzunluk
calculator.allowed: İzin verilen Δt
calculator.optional: boşsa varsayılan değer
calculator.size: Boyut
calculator.drop: Hattın Δt değeri
calculator.no_column: Bu tabloda böyle bir hat, boru veya sıcaklık yok. Her birini listesinden seçin.
calculator.no_numbers: "Sayıları birimsiz yazın; yük ve uzunluk sıfırdan büyük olmalıdır."
calculator.out_of_range: Bu yoğuşma sıcaklığı tablonunkinden çok uzak.
calculator.none: Tablodaki hiçbir boyut yeterli değil.
calculator.fails: Bu boruyu olduğu gibi kullanmayın.
calculator.must_be_welded: Ekleri kaynaklı olmalıdır.
calculator.rated_unbrazed: Sert çekilmiş olarak alınmıştır; bu, ancak hiçbir ek sert lehimli değilse geçerlidir.
calculator.doubtful_listing: "Üretici beyanı formülün verdiğinin üç katından fazladır."
calculator.design_below_operating: "Tasarım basıncı işletme basıncının altındadır; işletme basıncı esas alındı."
calculator.pipe_fails: "geçmez: boru"
calculator.too_much_drop: "geçmez: basınç kaybı"
calculator.too_fast: "geçmez: hız"
calculator.hammer: "Sıvı, solenoid vana kapanınca darbe yapacak kadar hızlıdır."
page.find: Tablo ara
page.nothing: Eşleşen tablo yok.
page.ambiguous: Sayıyı binlik ayırıcı olmadan yazın.
page.finder: "Boyut bul"
page.show: "Tabloda göster"
page.every_size: "Bütün boyutlar"
page.model_finder: "Bir modeli arayın"
page.too_long: "Tabloda bu kadar uzun bir hat için sütun yok."
page.how_marked: "Çap, sizin yükünüz ve uzunluğunuz için bulunur. İşaretli hücre tablo başlığındaki koşullar için geçerlidir; bu yüzden değeri yükünüzden az olabilir."
page.not_printed: "Bu çap bulunur, ancak tabloda satırı yoktur."

cause.no_flow: bu debiyi hiç geçiremez
cause.off_the_curve: "{value} yitirir ve doyma eğrisinin dışına çıkar"
cause.too_much_drop: "{value} yitirir (sınır {limit})"
cause.too_fast: "{value} hıza çıkar (maksimum {limit})"
cause.mach: Mach {value} hızına ulaşır (yöntem {limit} değerine kadar geçerlidir)
cause.port_too_small: yalnızca {value} Cv sağlar
cause.flashes: "{subcooling} aşırı soğutma olmadan erken buharlaşır"
cause.always_flashes: "{value} yitirdiğinden her aşırı soğutmada erken buharlaşır"
cause.not_venting: bu boyutta dik bir tahliye borusu gazı ancak {limit} hıza kadar geri geçirir
cause.no_oil_return: "{value} yükün altında yağı döndürmez (minimum yük {limit})"
cause.no_oil_at_full_load: tam yükte bile dik boruda yağı döndürmez
cause.no_liquid_at_full_load: tam yükte bile sıvıyı iki dik borudan yukarı taşımaz
cause.unknown_least_load: "dik boru kısmi yükte denetlenmedi: yağı veya sıvıyı yukarı taşımak için {value} ister; en küçük evaporatör tek başına {lone} verir ve minimum yük bilinmiyor (`min_load` verin)"
cause.below_design_pressure: "{value} basınca dayanır, oysa tasarım basıncı {limit} (daha kalın et kullanın veya borunun kayıtlı değeri yoksa üreticinin değerini `rated_pressure` olarak verin)"
cause.unrated: "bu malzemenin izin verilen gerilmesi bilinmediğinden basınç dayanımı denetlenmedi (`rated_pressure` ya da `pipes` altında `allowable_stress` verin)"
cause.schedule_not_allowed: standardın bu hizmet için izin verdiğinden ince etlidir
cause.laminar: akış laminerdir ve bağlantı parçalarının listelenen kayıpları bunun için düşüktür
cause.transitional: akış geçiş bölgesinde olduğundan sürtünmesi belirsizdir
cause.friction_law_out_of_range: sürtünme bağıntısı yayımlanmış aralığının dışındadır
cause.unlisted_fittings: "{fittings}: bu boyutta listelenmediğinden en yakın boyut kullanıldı"
cause.unbalanced: hiçbir debi dağılımı paralel kollara eşit kayıp vermediğinden büyük olan kayıp kullanıldı
cause.hot_discharge: basma gazı 150 °C’nin (302 °F) üstünde veya özellik modelinin dışındadır. Soğutmasız tek kademe burada gerçekçi değildir
cause.wet_discharge: sıkıştırma ıslak buharda biteceğinden doymuş buhar varsayıldı. Tesiste daha fazla emme kızgınlığı gerekir
cause.estimated_viscosity: karışımın sıvı viskozitesi bileşenlerinden tahmin edildi. Bundaki %10’luk bir hata, türbülanslı akışta kapasiteyi en çok %1,5 değiştirir
cause.extrapolated_viscosity: buharın viskozitesi daha sıcak gazın değerlerinden kestirildi
cause.gas_expands: kayıp giriş basıncının {share} kadarı olduğundan gaz genleşir ve gereken gerçek Cv daha yüksektir
cause.too_hot: "{temperature} ile çok sıcaktır; malzemenin bu sıcaklıkta dayanım değeri yoktur"
cause.below_running_pressure: "{value} basınca dayanır, oysa statik yük ve sürtünmeyle {limit} basınca çıkar (daha kalın et kullanın veya borunun kayıtlı değeri yoksa üreticinin değerini `rated_pressure` olarak verin)"
cause.unknown_pressure: pompa basıncı bilinmediğinden {value} olan basınç dayanımı denetlenmedi (`design_pressure` verin)
cause.hot_for_a_listing: "boru {temperature} sıcaklıktadır; üreticinin değerinin bu sıcaklıkta geçerli olduğunu doğrulayın"
cause.warms_to_its_rating: duruşta soğutkan {temperature} sıcaklığa ısınınca basınç {value} olan dayanıma ulaşır; basınç tahliye edilmeli veya soğutkan daha soğuk tutulmalıdır
cause.needs_relief: duruşta basınç {value} olan dayanımı aşabilir; tahliye edilmelidir
cause.too_thin_to_thread: Sch 40’tan ince olduğundan diş açılamaz
cause.ammonia_threads: amonyak için diş açılamayacak kadar incedir; Sch 80 veya kaynaklı ek gerekir
cause.sch_40_above_300_psig: "basınç, Sch 40 boru için alışılmış maksimum 300 psig (2070 kPa efektif) değerinin üstündedir; yürürlükteki standarda bakın"
cause.too_large_to_thread: bu akışkan için diş açılamayacak kadar büyüktür; kaynak yapılmalıdır
cause.must_be_welded: bu boyuta bu akışkan için diş açılamadığından ekler kaynaklı olmalıdır
cause.weak_if_brazed: "hiçbir ek sert lehimli olmamalıdır: sert lehim boruyu tavlar ve dayanımı {value} olur, oysa {limit} gerekir"
cause.rated_unbrazed: sert lehim boruyu tavlar ve dayanımını {value} değerine düşürür
cause.attacked: amonyağın aşındırdığı bakırdandır
cause.doubtful_metal: "alüminyum bu soğutkan için uygunsuz sayılır; tedarikçisine danışın"
cause.impact_test: "{temperature} sıcaklıkta emniyet gerilmesinin {value} kadarını taşıyan karbon çeliğine darbe deneyi gerekir; düşük sıcaklık borusu kullanın"
cause.over_customary_drop: "basınç kaybı {value} olup önerilen {limit} değerini aşar"
cause.path_over_customary_drop: "önceki hatlarla birlikte basınç kaybı {value} olup önerilen {limit} değerini aşar (o hatlara daha düşük bir `limit` verin)"
cause.over_customary_velocity: "hız {value} olup alışılmış maksimum {customary} değerini aşar"
cause.liquid_hammer: sıvı {value} hızla akar; {shock} üstünde solenoid vana kapanınca darbe yapabilir
cause.flashes_from_a_cooler: "{value} yitirir, oysa buhar oluşmadan önce {limit} kullanılabilir; erken buharlaşır"
cause.unknown_subcooling: "`subcooling` verilmediğinden erken buharlaşma denetlenmedi ({subcooling} aşırı soğutma gerekir)"
cause.gas_locked: "{value} hıza çıkar, oysa dik tahliye borusu gazı ancak {limit} hıza kadar geri geçirir"
cause.too_slow_for_oil: "gaz minimum yükte {value} hıza düşer; {limit} altında yatay hatta yağ birikebileceğinden hatta o akışın yönünde eğim verin"
cause.unpriced: "{size} boyutunun fiyatı olmadığından yıllık maliyet o boruyu içermez"
cause.doubtful_listing: "{value} değerindeki üretici beyanı formülün verdiğinin üç katından fazla; bu boru ve boyut için olduğunu doğrulayın"
cause.unread_listing: "{value} basınç dayanımı doğrulanmadı, çünkü boru listesi dayanım hakkında okunandan fazlasını söylüyor (listeyi uyarıya göre düzeltin)"
cause.port_may_be_too_small: "geçit küçük kalabilir: gazın genleşmesiyle tipik bir vana {needed} Cv ister; bir büyük geçidi ya da üreticinin değerlerini kullanın"
cause.no_pressure_left: "buharlaştırıcı basıncında ya da altında varır; akış olmaz"
cause.little_pressure_left: "genleşme vanasına yalnızca {value} kalır; bu, çevrimin verdiğinin yarısından azdır, vanayı buna göre seçin"
cause.typical_accessories: "{fittings}: üreticilerin kayıpları kullanılan tipik değerlerden iki kata kadar sapar; üreticinizin değerini `accessories` altında verin"
cause.design_below_operating: "`design_pressure` işletme basıncının altındadır; boru onun yerine {limit} değerine göre denetlendi"
cause.viscosity_by_analogy: "viskozite R-134a’nınkinden kestirilmiştir; gazda %13, sıvıda %38 sapabilir"
cause.estimated_mixing: "karışım modeli kestirimdir; basınçları %12 sapabilir"
cause.saturated_feed: "sıvı tanktan doymuş çıkar; {subcooling} `feed_subcooling` olmadıkça bir kısmı buharlaşır"
cause.saturated_feed_rises: "{subcooling} `feed_subcooling` olmadıkça tanktan yükselirken buharlaşır"
cause.no_liquid_return: "{value} altında sıvısını yukarı taşımaz (minimum yük {limit})"
cause.two_phase: "iki fazlı sürtünme belirsizdir; %30 hata olağandır"
cause.no_gas_pressure_left: "gazı süren {whole} basınç farkının tümünü yitirir; belirtilenden az gaz akar"
cause.little_gas_pressure_left: "gazı süren {whole} basınç farkından vanaya yalnızca {value} kalır; vanayı buna göre seçin"
cause.steep_gradient: "{value} ile {lost} kaybeder; pompalanan sıvıda alışılmış sınır {limit} değeridir (sürtünmeye göre seçmek için `limit` verin)"
cause.near_freezing: "sıvı, {freezing} olan donma noktasına yakındır"
cause.plastic_for_a_solution: "bu plastiğin ve bağlantılarının çözeltiye ve sıcaklığa uygun olduğunu üreticisi doğrulamalıdır"
cause.sweats: "yalıtım terler: yüzeyi {value} ile {limit} olan çiy noktasının altındadır; {least} kalınlık yüzeyi kuru tutar"
cause.always_sweats: "yalıtım her kalınlıkta terler: yüzeyi {value} ile {limit} olan çiy noktasının altındadır"
cause.unknown_humidity: "çiy noktası bilinmediğinden terleme denetlenmedi (`humidity` verin)"
cause.conductivity_extrapolated: "yalıtımın ortalama sıcaklığı iletkenliği verilen sıcaklıkların dışında olduğundan en yakın değer kullanıldı"
cause.pitted_by_chloride: "klorürlü salamura bu metalde çukurcuk korozyonu yapabilir; üreticisine danışın"
cause.warm_plastic: "{temperature} sıcaklıktaki plastik, {value} olan değerinden çok daha azına dayanabileceğinden basınç dayanımı denetlenmedi (üreticisine danışın)"
cause.doubtful_plastic_listing: "{value} olan değeri, bilinen plastiklerin dayanabileceğinden fazladır; sayıyı ve birimini denetleyin"
cause.lower_relief_setting: "tasarım basıncı ile {head} statik yükün toplamı {limit} olup {value} olan dayanımı aşar; girişteki emniyet vanasını en çok {setting} değerine ayarlayın"
cause.no_room_for_relief: "boru en çok {setting} emniyet vanası ayarına izin verir; hat ise bunun {share} kadarını aşan {value} basınçta çalıştığından vana sızdırabilir (daha dayanıklı boru veya daha düşük basınç kullanın)"
cause.over_guideline: "basınç kaybı {value} olup önerilen {limit} değerini aşar"
cause.too_slow: "minimum yükte {value} hızla akar; minimum hız {limit}"
cause.too_fast_before_the_trap_opens: "{lowest} ile {highest} arasında sifon kapalı kalır ve ilk dik borudaki hız {limit} üst sınırını aşarak {value} değerine çıkar; bu aralıkta uzun süre çalıştırmayın"
cause.valve_starved: "genleşme vanasına yalnızca {value} kalır; tasarım durumuna göre seçilen bir vana bu yük için yaklaşık {needed} ister"

reason.and: ve
reason.given: Verilen {size} boyutu tüm denetimlerden geçer
reason.given_fails: "Verilen boyut uygun değil: {failures}"
reason.none.size: "Uygun boyut yok: {failures}"
reason.none.port: "Uygun port yok: {failures}"
reason.smallest.size: "{size}, denetimlerden geçen en küçük boyuttur"
reason.smallest.port: "{size}, denetimlerden geçen en küçük porttur"
reason.cheapest: "{size}, denetimlerden geçen en ucuz boyuttur"
reason.none_smaller: daha küçüğü yoktur
reason.dearer: "{size} yılda {extra} daha pahalıdır"
reason.near_tie.larger: "{size} yılda yalnızca {extra} daha pahalıdır, çünkü enerji kazancı fazla boru bedelini neredeyse karşılar"
reason.near_tie.smaller: "{size} yılda yalnızca {extra} daha pahalıdır, çünkü boru kazancı fazla enerji bedelini neredeyse karşılar"
reason.cv: yük için gereken Cv {cv} değerindedir
reason.double_riser: "{main} hatta {small} ve {large} çift dik boru kullanın; kayıp {drop}, ilk borudaki debi payı {share} olur (her dik boru bir te ve iki dirsekle hesaplanmıştır)"
separate.of_one: "`risers: separate` ekleyin, çünkü {gain}."
separate.of_several: "`risers: separate` ekleyin, çünkü {gain}; {others} için de yarar sağlar."
separate.the_line: "hat"
separate.passes: "{name} bu durumda {size} olarak geçer"
separate.costs_less: "{name}, {size} olarak daha ucuza gelir"
separate.loses_less: "{name} şimdi {now} kaybediyor, {size} olarak ise {then} kaybeder"
separate.and_capacity: "{drop} ve kompresör kapasitesinin yaklaşık {share} kadarını"
reason.wider_riser: "{size} dik boru {failure}"
reason.no_single_riser: "tek bir dik boru hem minimum yükte çalışıp hem de basınç kaybını ve hızı yeterince düşük tutamaz"
reason.in_run: "{text} (bölüm {runs})"
reason.in_runs: "{text} (bölümler {runs})"
reason.given_passes: Verilen {size} boyutu geçer
reason.warning: "{opening} ({count} uyarı var)"
reason.warnings: "{opening} ({count} uyarı var)"
reason.unchecked.given: Verilen {size} boyutu hiçbir denetimde kalmaz, ancak {unchecked}
reason.unchecked.cheapest: "{size}, hiçbir denetimde kalmayan en ucuz boyuttur, ancak {unchecked}"
reason.unchecked.smallest.size: "{size}, hiçbir denetimde kalmayan en küçük boyuttur, ancak {unchecked}"
reason.only_the_drop.margin: "{size} yalnızca basınç kaybında kalır: {failure}; erken buharlaşma payı {margin} olduğundan `practice: air-conditioning` veya daha geniş bir `limit` ile kullanılabilir"
reason.only_the_drop.subcooling: "{size} yalnızca basınç kaybında kalır: {failure}; {subcooling} aşırı soğutma varsa `practice: air-conditioning` veya daha geniş bir `limit` ile kullanılabilir"
reason.after_mains: "basınçlarında {mains} hattının kaybı ve yüksekliği sayılmıştır"
reason.pump_head: "pompa yüksekliğinin {head} kadarını kullanır"
reason.pump_head_after_mains: "önündeki {mains} ile birlikte pompa yüksekliğinin {head} kadarını kullanır"
reason.beside: "{name} ile yan yana kabul edildi; biri ötekini izliyorsa öncekinde `into` ile sonrakini belirtin"
reason.before_regulator: dosyada daha sonra yazılan {name} vanasından önce olduğu varsayıldı
reason.throttled: "gazı katıldığı emişin {spare} üzerinde kalır; bu sonuç ancak bu farkı birleşme yerinde başka bir vana alıyorsa geçerlidir (almıyorsa kaybın tümünü bir regülatöre verin)"
reason.in_heating: "{text} (ısıtmada)"
reason.in_sealed: "{text} (sifon kapalıyken)"
reason.needs: "{size} boyutunun geçmesi için gereken: {remedies}"
reason.lowest_drop: "Uygun olan her boyut önerilen basınç kaybını aşıyor; en az aşan {size}"
reason.unchecked.lowest_drop: "Hiçbir denetimden kalmayan her boyut önerilen basınç kaybını aşıyor. En az aşan {size}, ancak {unchecked}"
reason.over_guideline: "{size} boyutunda {warning}"
reason.not_at_every_load: "{size}, sifonu kapalı bırakan yüklerde çok hızlı akar"
reason.to_meet_the_guideline: "Öneriyi sağlamak için {advice}"
reason.by_refrigeration_practice: "`practice: refrigeration` ile boyut {size} olurdu"
reason.smallest_within_guideline: "{size}, uygun olan ve önerilen kaybı aşmayan en küçük boyuttur"
reason.unchecked.smallest_within_guideline: "{size}, hiçbir denetimden kalmayan ve önerilen kaybı aşmayan en küçük boyuttur, ancak {unchecked}"
reason.over_refrigeration_practice: "`practice: refrigeration` ile boyut {size} olurdu, ancak o da önerilen kaybı aşar"
reason.in_case: "{text} ({name} durumu)"
reason.case_decides: "{name} durumu belirleyicidir"
reason.design_decides: "tasarım durumu belirleyicidir"
reason.spoils_another: "{size}, sonraki bir hatta veya regülatöre çok az basınç bırakır"
reason.warmer_return: "daha sıcak bataryalar ({names}) en çok {pressure} daha yüksek basınçta buharlaştığı için bir regülatörden döndükleri kabul edildi"
reason.warmer_fed: "pompa, daha sıcak bataryaların ({names}) en çok {pressure} daha yüksek basıncını da yenmelidir"
reason.cheaper_but_unchecked: "{size} daha ucuz olurdu, ancak onun için {unchecked}"

size.title: Hat boyutlandırma
size.sheet: Hesap föyü
size.summary: Özet
size.compressor: Kompresör
size.title.size: "{name}: boyut {size}"
size.title.port: "{name}: port {size}"
size.title.none: "{name}: uygun boyut yok"
size.title.runs: "{name}: {size} boyutunda bölümler"
size.title.compressor: Kompresörü bu basınçlara göre seçin
size.head.size: Boyut
size.head.port: Port
size.run: Bölüm
size.cv: Cv
size.flow: Debi
size.dp: Δp
size.dt: Δt
size.dt_of_friction: Sürtünmeden Δt
size.accessories_left_out: "Δp ve Δt aksesuarları içerir. Hiçbir boyut aksesuar kaybını azaltmadığından öneri yalnız boru ve bağlantı parçalarına uygulanır."
size.least_oil_load: "Yağ dönüşü için minimum yük"
size.subcooling_needed: Gereken aşırı soğutma
size.flash_margin: Erken buharlaşma payı
size.working_pressure: Çalışma basıncı
size.energy: bunun enerji payı
size.passes: Geçer
size.yes: evet
size.no: hayır
size.fails.size: Boyut {failures}.
size.fails.port: Port {failures}.
size.warning: "{size} için: {warning}."
size.with_risers: "{main}, dik borular {small} ve {large}"
size.two_risers: "{small} ve yanında {large}"
size.proposed: "uygun boyut yok (öneri: {size})"
size.with_a_riser: "{main} ({riser} dik boruyla)"
size.with_a_double_riser: "{main} ({small} ve {large} çift dik boruyla)"
size.head.riser: Dik boru
size.none_fits: uygun yok
size.side: Taraf
size.side.suction: emme
size.side.discharge: basma
size.dew_point: Çiy noktası
size.counted: "Sayılan kayıplar: {lines}. Bir tarafta aynı buharlaştırıcılara hizmet eden hatlardan en çok kaybedeni sayılır. Manometre basınçları {atmosphere} üzerindedir."
size.parallel: Bir harfle ayrılan bölümler paraleldir. Onları birleştiren T parçaları, istenmişse, sürtünmeye katılır ama eşdeğer uzunluğa katılmaz.
size.method: Sürtünme, düz uzunluk ve bağlantı parçalarının listelenen eşdeğer uzunlukları üzerinden Darcy–Weisbach ile bulunur. Gazın yoğunluğu hat boyunca basıncını izler. Δp statik yükü içerir; Δt doyma sıcaklığındaki değişimdir ve sıvı hattında yalnızca sürtünmeden gelir. Çalışma basınçları hesap değerleridir, standarda uygunluk belgesi değildir.
size.input_warnings: "Girdiyle ilgili uyarılar"
list.title: Listelerin nasıl okunduğu
list.in_sheet: "{file}, {sheet} sayfası"
list.rows: "{list}. Okunan satır: {read}. Dışarıda bırakılan satır: {left}."
list.lines: "{count} (satır {lines})"
list.column: Sütun
list.heading: Başlık
list.read_as: Anlamı
list.unit: Birim
list.not_read: okunmadı
size.title.checks: "{name}: {size} boyutunda denetimler"
size.check: Denetim
size.unit: Birim
size.verdict: Sonuç
size.least_liquid_load: "Sıvıyı taşıyan minimum yük"
size.pump_head: "Bu hat için pompa yüksekliği"
size.checks_that.fail: "Kaldığı denetimler"
size.checks_that.unchecked: "Denetlenmeyenler"
size.checks_that.warn: "Uyarılar"
size.plot.passes: "hiçbir denetimden kalmaz"
size.plot.chosen: "seçilen"
size.over_guideline: "öneri dışı"
size.practice: "Tasarım kuralı: {practice}."
size.practice_of: "{lines} için tasarım kuralı: {practice}."
size.deciding_case: "Belirleyici durum"
size.case.design: "tasarım"
size.case.heating: "ısıtma"
size.cases: "Her çap, tasarım durumunda ve şu durumlarda uygun olmalıdır: {cases}. Tablodaki değerler tasarım durumuna aittir."
size.matrix: "Her hücre, en kötü bölüm ve durum için denetimin değerini ve sınırını verir. Dik boru için gereken yük ile minimum yük verilir. Vurgulu hücre uygun değildir veya uyarı taşır."
size.own_inputs: "Hatların farklı olduğu girdiler. Ortak olanlar esaslarda verilmiştir."
size.other_case: "En kötü değerler"
size.title.kind: "{kind} hatlarının denetimleri"
size.line_schedule: "Hat listesi"
size.more: "Her çapın gerekçesi ve yöntemle ilgili notlar için --details, hesap föyü için -o KLASÖR ekleyin."
size.basis: Dayanak
size.more_of_a_line: "Denetimler ve yöntemle ilgili notlar için --details, hesap föyü için -o KLASÖR ekleyin."
size.given_fails: "{size} uygun değil"

stresses.current: güncel (Copper Development Association)
stresses.richards: Richards Tablo C9.21 (güncel değildir)

hazard.flammable: yanıcı
hazard.highly_flammable: çok yanıcı
hazard.toxic: zehirli
hazard.listed: "{dangers} ({group} grubu)"
hazard.unlisted: güvenlik grubu listelenmediğinden {dangers} sayılır
hazard.charge: "{refrigerant}: {hazard}. Yürürlükteki güvenlik standardı bir mahaldeki şarjı sınırlar."

check.drop: "Basınç kaybı"
check.relief: "Emniyet vanası payı"
check.first-riser: "Hız, yalnız ilk dik boru"
check.path-drop: "Evaporatörden beri basınç kaybı"
check.velocity: Hız
check.mach: Mach sayısı
check.capacity: Cv
check.flashing: Erken buharlaşma
check.venting: Gazın geri geçişi
check.oil-return: Yağ dönüşü
check.oil-level: "Yağ dönüşü, yatay"
check.rating: Basınç dayanımı
check.standstill: Duruşta dayanım
check.wall: Et kalınlığı
check.joint: Ekler
check.material: Malzeme
check.method: Yöntemin geçerliliği
check.valve-pressure: "Vanaya kalan basınç"
check.liquid-return: "Sıvı dönüşü"
check.sweating: "Yalıtım yüzeyi"
check.drop-without-accessories: "Aksesuarsız basınç kaybı"

verdict.pass: geçer
verdict.warn: uyarı
verdict.fail: kalır
verdict.unchecked: denetlenmedi
energy.flow-work: "akış işi"
energy.cycle: "kompresörün ek işi"
worth.first_cost: "İlk yatırım"
worth.same: "Yalnızca sınıra göre de {size} çıkar."
worth.against: "Yalnızca sınırın verdiği {other} boyutuna göre {size}, ilk yatırımda {extra} fazla tutar; yılda {energy} ve {money} kazandırır."
worth.payback: "Kendini {years} yılda öder."
worth.dearer: "{size} yılda {extra} daha pahalıdır."
worth.cheaper: "{size} yılda {extra} daha ucuzdur."
worth.cheaper_but_fails: "{size} yılda {extra} daha ucuz olurdu, ancak bir denetimden geçmez."
worth.against_limit: "{limit} sınırının verdiği boyuta göre"
worth.flatness: "Ek yıllık maliyet, %"
worth.extra: "Ek ilk yatırım"
worth.saved: "Yıllık kazanç"
worth.payback_years: "Geri ödeme, yıl"
worth.down: "Bir boyut küçük"
worth.up: "Bir boyut büyük"
worth.note: "{length} uzunlukta yatay hat, buharlaşma {evaporating}; yük her boyutun aralığının ortasındadır. Kazanç, enerjideki kazançtan bakım ve kaçağın eklediği düşülerek bulunur. Geri ödemede faiz yoktur. Sınır daha büyük boyutu veriyorsa ilk maliyet eksidir ve geri ödeme yoktur. Bir denetimden geçmeyen komşu boyut çizgiyle gösterilir."
worth.others_as_chosen: "Bu değerler öteki hatlar seçildiği gibiyken geçerlidir; bu yüzden birkaç hattın değerleri toplanamaz."
worth.plant_same: "En ucuz çapları yalnızca sınırlar verir; daha büyük boru tasarruf sağlamaz."
worth.plant: "Yalnızca sınırların verdiği çaplara göre bütün hatlar birlikte başta {extra} daha pahalıdır ve yılda {energy} ve {money} tasarruf sağlar."
worth.unchecked_risers: "Bu tasarruf, kısmi yükte denetlenmemiş daha büyük dik boruları içerir: {lines}. Güvenmeden önce `min_load` verin."

general.tables: "Tablo {numbers}"

tables: "Tablo {first} – {last}"

notes_to: "Notlar: {table}"

two_phase.muller-steinhagen-heck: "Müller-Steinhagen ve Heck"
two_phase.friedel: "Friedel"
two_phase.richards: "Richards kuralı"

about.feed: "Besleme tanktan doymuş çıkar; her kayıp veya yükselme onu buharlaştırır. Aşırı soğutun veya tankı yükseğe koyun."
about.flash-gas: "Flaş gaz hattı tanktan vanasına kadardır. Vanadan sonra gaz seyrelir ve daha geniş boru ister."
about.pumped-feed: "Pompa, serpantini ve ayar vanasını da karşılamalıdır; kapalı vana basma yüksekliği borunun dayanması gereken basınca eklenir."
about.wet-suction: "Islak hatta hız, gaz tek başına akıyormuş gibi verilir. Dik boru ayrıca sıvısının ağırlığını kaybeder."
about.defrost: "Yük, defrost edilen bataryaların yüküdür. Hat yüksek basınç tarafı için sınıflandırılmıştır; bataryalar ve kendi hatları defrost basıncını görür."
about.vapour: "Buhar hattı soğutmada emme, ısıtmada basma hattıdır ve yüksek basınç tarafına göre seçilir. Debisi ve basınç kaybı soğutma içindir. Boyutlandırılan hattın çalışma basıncı ve şarjı iki durumun kötü olanıdır. Isıtmada yük, dış serpantinin aldığı ısıdır."
about.no_vessel: "Bu çevrimde flaş tank yoktur. Tank varsa buharlaştırıcı hatlarının debisi çok daha azdır."
about.before_flash_gas: "Emme hattı yalnız buharlaştırıcılarındır. Flaş gaz katıldıktan sonrasını karışık emme olarak seçin."
about.blend_in_a_vessel: "Tank, karışımın bileşimini değiştirir. Bu burada yok sayılmıştır."
about.liquid_in_heating: "Isıtmada sıvı ters yönde akar; soğutmada alçalan hat ısıtmada yükselir. Sıvı iki durumda da erken buharlaşmamalıdır. İkisinde de aynı aşırı soğutma varsayılır."
about.one_way_lines: "Emme ve basma hatları, kompresör ile dört yollu vana arasındadır ve yalnızca soğutma için denetlenmiştir. Bunları iç üniteye giden buhar hattı için kullanmayın."

whole.sheet: "Denge"
whole.balance: "Kütle ve enerji dengesi"
whole.point: "Nokta"
whole.enthalpy: "Entalpi"
whole.point.evaporator: "{name} çıkışı"
whole.point.low-suction: "Alt kademe emmesi"
whole.point.booster-discharge: "Alt kademe basması"
whole.point.suction: "Kompresör emmesi"
whole.point.discharge: "Kompresör basması"
whole.point.liquid: "Yüksek basınç tarafı çıkışı"
whole.point.feed: "Tanktan çıkan sıvı"
whole.point.flash-gas: "Flaş gaz"
whole.powers: "Buharlaştırıcılar {load} alır, sıkıştırma {work} ekler, yüksek basınç tarafı {rejected} atar. Hat kayıpları dışarıda bırakılmıştır."
whole.chart: "{refrigerant} çevrimi"
whole.chart_caption: "Sayılar dengenin noktalarıdır; kesikli çizgi doyma eğrisidir. Sıkıştırma uçları arasında düz çizilmiştir."
whole.totals: "Toplam boru ve şarj"
whole.charge: "Hatlarda {charge} {refrigerant} vardır. Tanklar ve ısı değiştiriciler sayılmamıştır."
whole.left_out: "Boyutu veya uzunluğu olmadığı için dışarıda kalanlar: {lines}."

vent.title: "{pressure} ayar basıncında emniyet tahliye hatları"
vent.subtitle: "{device}; karşı basınç en çok ayar basıncının {share} kadarı"
vent.conventional: "Klasik emniyet vanası"
vent.rupture-disc: "Patlama diski"
vent.other: "Emniyet elemanı"
vent.flow: "Anma hava debisi"
vent.length: "Maksimum eşdeğer uzunluk"
vent.formula: "Formül, havanın izotermal akışı için ASHRAE Standardı 15’ten alınmıştır. L ft, iç çap d inç, debi C lb/dak, elemandaki ve çıkıştaki basınçlar psia cinsindendir; f tam pürüzlü sürtünme katsayısıdır. Uzunluklar aşağı yuvarlanmıştır."
vent.limits: "Yürürlükteki yönetmelik esastır. Tablo, kendi borusuna bağlı tek bir eleman içindir: ortak kolektörleri kapsamaz. Elemanın bu ayar basıncındaki anma debisini kullanın, bağlantı parçalarını uzunluğa katın ve elemanın çıkışından küçük boru seçmeyin. Borunun malzemesi ve dayanımı denetlenmemiştir."

insulation.title: "Boru sıcaklığına göre soğuk boru yalıtımı"
insulation.subtitle: "Hava {ambient} ve {humidity} bağıl nemde"
insulation.least: "Minimum"
insulation.thickness: "Seçilen"
insulation.heat_gain: "Isı kazancı"
insulation.economic: "Ekonomik"
insulation.least_note: "Minimum kalınlık, yüzeyi paysız olarak çiy noktasında ve varsa esaslardaki ısı kazancı sınırında tutar. Yukarı yuvarlanmıştır."
insulation.on_sale: "Satılan bir sonraki kalınlığı kullanın; ısı kazancı bu kalınlık içindir."
insulation.at_least: "Isı kazancı, basılan kalınlık içindir."
insulation.economic_note: "Ekonomik kalınlık, yeterli kalınlıklar içinde yıllık maliyeti en az olandır."
insulation.holds_for: "Değerler, serbest havada ve gölgede, buhar kesicisi sağlam kuru yalıtım altındaki yatay bir boru içindir. Mesnetler, sık borular ve açık gece göğü yüzeyi daha soğuk yapar."
insulation.convection: "Taşınım, Churchill ve Chu ile Churchill ve Bernstein’a göredir."

practice.richards: "richards (Piping Handbook sınırları)"
practice.refrigeration: "refrigeration (soğutma için öneriler)"
practice.air-conditioning: "air-conditioning (klima için öneriler)"
practice.own: "kendi önerileri"

remark.accessories: "{text} (yalnız boru ve bağlantı parçalarında; aksesuarlarla {value})"
remark.liquid_weight: "{text}; dik borudaki sıvının ağırlığı bunun {value} kadarıdır"
remark.capacity_loss: "{text}; kompresör kapasitesinin yaklaşık {value} kadarını yitirir"
remark.subcooling_used: "{text}; hat {value} aşırı soğutma harcar"
remark.discharge_pressure: "{text}; kompresör {value} daha yüksek basınç sağlamalıdır"

remedy.limit: "en az {value} olan bir `limit`"
remedy.practice: "basınç kaybını yalnızca öneri sayan bir `practice` (örneğin `refrigeration`)"
remedy.max_velocity: "en az {value} olan bir `max_velocity`"
remedy.less_flow: "daha az debi (yükü ikisine bölün)"
remedy.less_loss: "daha az yükselme ya da hatta ve aksesuarlarında daha az kayıp"
remedy.subcooling: "en az {value} aşırı soğutma"
remedy.min_load: "en az {value} olan bir minimum yük"
remedy.case_load: "her işletme durumunda en az {value} yük"
remedy.narrower_riser: "kendi `size` değeriyle ayrı bölüm olarak yazılan daha dar bir dik boru"
remedy.separate_riser: "`risers: separate` ile daha dar bir dik boru"
remedy.cooler_pipe: "bu sıcaklığa dayanan bir boru"
remedy.oil_cooling: "iki kademeden ya da yağ soğutmalı kompresörden gelen daha soğuk gaz (bu kompresörün gazını `discharge_superheat` ile belirtin)"
remedy.rating: "en az {value} basınca dayanan boru"
remedy.wall: "daha kalın et"
remedy.welding: "kaynaklı ekler (`joint: welded`)"
remedy.min_velocity: "en çok {value} olan bir `min_velocity`"

mark.do_not_use: "Gölgeli: kullanmayın."

place.columns: "“{columns}” altında"
place.rows: "{rows} için"
place.every: "{places} değerler"
place.part: "{places} bazı değerler"
place.a_few: "bazı değerler"
place.all: "tüm değerler"
place.applies: "{text} Geçerli olduğu yer: {cells}."

factor.at_limit: "{line}, {limit}"
factor.condensing_needless: "Bu tablo, {temperatures} yoğuşma sıcaklıkları için çarpan gerektirmez."
factor.capacity: "kapasite"
factor.length: "uzunluk çarpanı"
factor.maximum: "maksimum çarpan"
factor.condensing_factor: "yoğuşma çarpanı"
factor.half_of_the_valve: "Vananınkinin ½’si"
factor.lengths: "Uzunluk çarpanları. Bir sonraki büyük uzunluğu alın. Boyutun maksimum çarpanını aşmayın."
factor.by_condensing: "Yoğuşma çarpanları. İkisi arasında küçüğünü alın."
factor.by_circulation: "Başka bir sirkülasyon sayısı için bunlarla da çarpın. İki sayı arasında küçük çarpanı alın."
factor.colder: "{line}, {temperature} buharlaşmaya kadar"
factor.longer_line: "L’den uzun bir hat için çarpanlar. Bir sonraki büyük oranı alın."
factor.usable_by_condensing: "Yoğuşma çarpanları. İkisi arasında Q için küçüğünü, R için büyüğünü alın."

across.list: "{others} ve {last}"
across.case: "{key} {value}"
across.note: "Yalnız {cases} için: {text}"
across.shared: "Yan yana duran durumların kendi katsayıları veya formülleri {share} içinde uyuşuyorsa bunlar ortak yazılabilir. Çap seçiminde kullanılan ortak katsayı, en güvenli durumun katsayısıdır. Bu fark, belirtilen hata ve paylara eklenir."
across.basis: "{value} ({cases})"
across.conditions: "Koşullar"
across.example: "Bu örnekte {cases} sütunları kullanılır."
across.title: "{title} ({keys} karşılaştırması)"
across.pair: "{first} ile {second}"

models.line_size: "{refrigerant} için hat boyutları ({pipe})"
models.capacity_loss: "{refrigerant} ile emme hattında kapasite kaybı ({pipe})"
models.liquid_length: "{refrigerant} ile sıvı hattının maksimum uzunluğu ({pipe})"
models.evaporating: "Buharlaşma {temperature}"
models.sizes: "Kullanılacak boyut ({naming})"
models.riser: "Gaz dik borusu, en büyük dik borudan büyük olmamalıdır; yoksa yağı döndürmez. Daha dar dik boru sürtünmeyi artırır. Oradaki çizgi, çift dik boru gerektiğini gösterir."
models.no_riser: "Dik boruda yağ dönüşü denetlenmemiştir. Gazın yukarı aktığı bölümün daha küçük olması gerekebilir."
models.liquid_rise: "Yükselen sıvı hattını buharlaşma, inen hattı basınç yönünden denetleyin."
models.too_slow_for_oil: "Minimum yükte gaz 2,5 m/s’den (500 fpm) yavaştır ve yatay hatta yağ birikebilir. Hatta akış yönünde eğim verin."
models.rated: "Kayıp, yükün belirlendiği hatta göredir: {sizes} boyutunda {length}. Eksi değer kazançtır."
models.not_rated: "Kayıp, basınç kaybı olmayan bir hatta göredir."
models.loss_of_a_riser: "Hat yatay alınmıştır ve dik boruda yağ dönüşü denetlenmemiştir. Üreticinin deney verileri geçerlidir."
models.length_use: "Yükselme, soğutmada buharlaştırıcının yoğuşturucudan yüksekliğidir. Sıvı yükseliyorsa ona ulaşan ilk sütunu okuyun; tabloyu {lift} üzerindeki bir yükselme için kullanmayın. Eşdeğer uzunluk, yükselmeyi ve bağlantı parçalarını içerir."
models.length_ends: "{length} değerinden uzun hatlar dikkate alınmamıştır."
models.usual_limit: "Bundan kısa olan ve harf taşımayan bir değerden daha uzun hatta {reason}."
models.limit: "Bu uzunluğun ötesinde {reason}."
models.fall: "Tabloyu {fall} değerinden derin bir iniş için kullanmayın. İki sütun arasındaki bir iniş için kısa olan uzunluğu alın; biri çizgiyse ikisini de kullanmayın."
models.no_fall: "Tablo, statik yükü borunun dayanması gereken basıncı artıran inen sıvı hattını kapsamaz."
models.heat_pump_riser: "Isı pompasının gaz hattında akış yön değiştirir; bu yüzden hangi ünite yüksekte olursa olsun her düşey bölüm dik borudur."
models.cooling_only: "Emme boyutlarını ısı pompası için kullanmayın."
models.heating_riser: "Isıtmada en büyük dik boru, yağı ancak verilen ısı soğutmadaki minimum yükten az değilse geri döndürür."
models.heating_load: "Isıtmada dış serpantinin, soğutmadaki yükten fazla ısı almadığı varsayılmıştır."
models.heat_pump_lift: "Yükselme ve iniş soğutma içindir; yükselme, iç ünitenin dış üniteden yüksekliğidir. İç ünite aşağıdaysa, sıvı ısıtmada yükselse de hat iniştedir."
models.read_the_size: "Uzunluğunuza ulaşan ilk sütunu okuyun. Tabloyu daha uzun bir hat için kullanmayın. Boyutlar yatay hatlar içindir."
models.smallest_size: "Her boyut, o uzunlukta bütün denetimlerden geçen ve kılavuz değeri veya sınırı sağlayan en küçük boyuttur. Daha kısa bir hatta da geçer."
models.cheapest_size: "Her boyut, o uzunlukta bütün denetimlerden geçen ve kılavuz değeri veya sınırı sağlayanlar içinde yıllık maliyeti en düşük olandır. Daha kısa bir hatta da geçer."

limited_by.flashing: "sıvı flaşlar"
limited_by.guideline: "basınç kaybı önerilen değeri aşar"
limited_by.drop: "basınç kaybı sınırı aşar"
limited_by.model: "üreticinin maksimum uzunluğu aşılır"
limited_by.valve-pressure: "genleşme vanası için basınç kalmaz"

room.title: "{refrigerant} için minimum oda alanı"
room.ducted_title: "{refrigerant} için minimum iklimlendirilen alan"
room.covers_room: "Alan, dedektörü ve cebri havalandırması olmayan bir odadaki konfor sistemi içindir. Cihazın onay belgesi ve yürürlükteki yönetmelik esastır."
room.covers_ducted: "Alan, kaçak dedektörü fanı çalıştıran kanallı bir sistemde bütün odaların toplam alanıdır. En küçük oda ve hava debisi için de cihazın onay belgesi ve yürürlükteki yönetmelik esastır."
room.use: "Devrenin hatlarla birlikte bütün şarjını sayın. Bir üstteki şarjı ve bir alttaki yüksekliği alın. Salım yüksekliği yerdeki cihaz için {floor}, pencerede {window}, duvarda {wall} ve tavanda {ceiling} alınır. Daha büyük bir yükseklik {ceiling} sayılır."
room.use_ducted: "Devrenin, hatlardaki şarj dahil bütün şarjını sayın. Bir üstteki şarjı alın."
room.rules: "En küçük alan A (m²), bu iki değerin büyüğüdür; şarj m kg, LFL kg/m³ ve yükseklik h m cinsindendir. İlk formül, EN 378-1’e atıf yapan İspanya’nın 552/2019 sayılı Kraliyet Kararnamesi’ndendir. İkincisi, bir üretici kılavuzunun aktardığı biçimiyle IEC 60335-2-40:2018, GG.2’dendir. {any} değerine kadar her oda uygundur. {maximum} üzerinde formüller geçerli değildir."
room.ducted_rule: "Toplam iklimlendirilen alan A (m²), kg cinsinden m şarjı ve kg/m³ cinsinden LFL içindir. Formül, Johnson Controls’ün YC4 kılavuzundaki katsayıyı verir. {any} değerine kadar her alan yeterlidir. {maximum} üzerinde formül geçerli değildir. Bu sınırlar, UL 60335-2-40’ın 4. baskısına atıf yapan bir hesaplayıcıdan alınmıştır."
added.title: "Eklenecek {refrigerant} şarjı"
added.title_ducted: "Kanallı bir sistemde eklenecek {refrigerant} şarjı"
added.charge: "Soğutucu akışkan şarjı"
added.charge_and_area: "Soğutucu akışkan şarjı ve en küçük alan"
added.charged_length: "fabrika şarjı {length} uzunluğunda bir hattı kapsar"
added.reading: "Uzunluğunuza ulaşan ilk sütunu okuyun. Daha kısa bir hat için birim şarj ile farkın çarpımını çıkarın, ancak fabrika şarjını hiçbir zaman azaltmayın."
added.reading_by_size: "Uzunluğunuza ulaşan ve sizin sıvı hattı çapınızı gösteren ilk sütunu okuyun. Daha kısa bir hat için birim şarj ile farkın çarpımını çıkarın, ancak fabrika şarjını hiçbir zaman azaltmayın."
added.only_this_size: "Değerler yalnızca gösterilen sıvı hattı çapı için geçerlidir."
added.by_contents: "Birim şarj, sıvı ve gaz hatlarının içeriğinden hesaplanmıştır. Üreticinin kendi değeri çok farklı olabilir ve o esastır."
added.chosen_size: "Sıvı hattı çapı belirtilmeyen modellerde çap, o uzunlukta, bağlantı parçasız yatay bir hattın çapıdır."
head.liquid_line: "Sıvı hattı"
head.rate: "Birim şarj"
head.charged_length: "Fabrika şarjının kapsadığı"
head.actual_length: "Gerçek uzunluk"
head.added_charge: "Eklenecek şarj"
head.total_charge: "Toplam şarj"
basis.release_height: "Minimum sızıntı yüksekliği"
page.fittings: "Bağlantı parçaları, eşdeğer uzunluk olarak"
page.read_at: "{length} sütunundan okundu."
page.charge_read_at: "{length} sütunundan okundu. Şarj, sizin uzunluğunuz içindir."
page.other_size: "Tabloda bu uzunlukta bu sıvı hattı çapı için şarj yoktur."
page.no_fittings: "Bağlantı parçaları hesaba katılmadı."
page.check_lift: "Üniteler farklı yükseklikteyse sıvı hattını kontrol edin: {table}."
finding.all_lines: "bütün hatlar"
finding.all_of_a_kind: "bütün {kinds} hatları"
finding.figures_of: "{text} (değerler {name} içindir)"
finding.unchecked: "{lines} için eksik denetim: {text}."
finding.warn: "{lines} için uyarı: {text}."
finding.beside: "Şu hatlar başka bir hatla yan yana kabul edildi, bu yüzden kayıpları toplanmadı: {lines}. Biri ötekini izliyorsa öncekinde `into` ile sonrakini belirtin."
finding.before_regulator: "Dosyada regülatör daha sonra yazıldığı için şu hatlar regülatörden önce kabul edildi: {lines}."
finding.throttled: "Şu kollar, katıldıkları emişten gösterilen basınç kadar yüksekte biter: {lines}. Bu basıncı bir vana düşürmelidir. Vana evaporatördeyse kol daha seyrek gaz taşır; vanayı bütün düşümüyle koldan önce `regulator` olarak yazın."
finding.full_load: "Şu hatların dik boruları yalnızca verdiğiniz yüklerde denetlendi; daha düşük yükte çalışabiliyorlarsa `min_load` verin: {lines}."
finding.double_risers: "Çift dik boruda ilk boyut düşük yükte tek başına çalışır. İkincisinin altına sifon koyun: {lines}."
finding.by_refrigeration_practice: "`practice: refrigeration` ile şu hatlar gösterilen çaplarda olurdu: {lines}."
schematic.title: "Kabul edilen bağlantılar"
schematic.caption: "Her hat çapıyla gösterilir ve bağlı olduğu hatta veya uca katılır. Çarpı bir regülatördür. Bir bağlantı yanlışsa `serves` veya `into` anahtarını düzeltin."
schematic.side_by_side: "{lines} (yan yana)"
schematic.serves: "beslediği: {names}"
schematic.low_stage: "alçak kademe"
schematic.high_stage: "yüksek kademe"
schematic.end.suction: "Kompresöre"
schematic.end.discharge: "Kondensere veya gaz soğutucuya"
schematic.end.booster-discharge: "Yüksek kademeye"
schematic.end.liquid: "Yüksek basınç tarafından"
schematic.end.feed: "Tanktan"
schematic.end.pumped-feed: "Pompadan"
schematic.end.defrost: "Defrost için basma hattından"

question.which: "Sorunuzu yanıtlayan tabloyu seçin."
question.to_find: "Aranan"
question.capacity: "İş gören en küçük boyut"
question.optimum: "Satın alma ve işletme toplamı en ucuz olan, çoğu kez daha büyük boyut"
question.line-size: "Bir model veya yük için boyutlar"
question.capacity-loss: "Emme hattının yol açtığı kapasite kaybı"
question.liquid-length: "Yükselen bir sıvı hattının en fazla uzunluğu"
question.added-charge: "Bir hat uzunluğu için eklenecek şarj"
question.riser: "Bir dik borunun minimum yükü"
question.fittings: "Vana ve bağlantı parçalarının eşdeğer uzunlukları"

short.suction: "Emme"
short.discharge: "Basma"
short.liquid: "Sıvı"

changes.title: "Bu baskıdaki değişiklikler"
changes.title.revisions: "Revizyon {old} ile revizyon {new} arasındaki değişiklikler"
changes.title.editions: "“{old}” ile “{new}” arasındaki değişiklikler"
changes.of_the_text: "Metin"
changes.of_the_book: "Kitap"
changes.all_inputs: "Değişen tüm girdiler"
changes.none: "Değişiklik yok."
changes.none_in_a_table: "Değişiklik yok."
changes.none_in_the_tables: "Tablolarda değişiklik yok."
changes.new: "Yeni eklendi."
changes.gone: "Kaldırıldı."
changes.added: "{what} eklendi"
changes.removed: "{what} kaldırıldı"
changes.no_value: "yok"
changes.more: "ve {count} tane daha"
changes.version: "{library} sürümü"
changes.file: "{file} dosyasının içeriği değişti."
changes.no_figure_moved: "Hiçbir değer değişmedi."
changes.no_shared_figure_moved: "İki baskıda da bulunan değerler değişmedi."
changes.share: "{part}/{whole}"
changes.moved: "Değişen değer sayısı: {count}."
changes.moved_by: "Değişen değer sayısı: {count}; değişim: {change}."
changes.cause: "Değişimin kaynağı: {causes}."
changes.cause.row: "kendi satırının bir girdisi"
changes.cause.table: "tablonun bir girdisi"
changes.cause.none: "girdileri değişmedi"
changes.now_shaded: "Artık gölgeli olan ve kullanılmaması gerekenler: {cells}."
changes.no_longer_shaded: "Artık gölgeli olmayanlar: {cells}."
changes.do_not_use: "Kullanmayın."
changes.restrictions: "Başka yoğuşma sıcaklıklarında kullanılamayan çaplar değişti."
changes.others: "Değişenler: {kinds}."
changes.kind.input: "girdiler"
changes.kind.mark: "işaretler"
changes.kind.restriction: "gölgeli çapların dışında, bir yoğuşma sıcaklığının üstünde kullanılamayan çaplar"
changes.kind.size: "kullanılacak çaplar"
changes.kind.figure: "değerler, en büyük değişim önce"
changes.kind.row: "satırlar"
changes.kind.column: "sütunlar"
changes.kind.heading: "başlıklar"
changes.kind.factor: "notlardaki değerler"
changes.kind.note: "notlar"
changes.kind.basis: "hesap esasları"
changes.kind.cells_added: "eklenen hücreler"
changes.kind.cells_removed: "kaldırılan hücreler"
changes.not_compared: "Karşılaştırılmadı, çünkü {reason}."
changes.obstacle.no_csv: "baskılardan birinde CSV dosyası yok; ikisini de csv biçimiyle üretin"
changes.obstacle.old_csv: "{folder} içindeki CSV dosyası o kitaptan eski; kitabı csv biçimiyle üretin"
changes.obstacle.other_keys: "birimleri, türü veya `across` altındaki anahtarları değişti ve hiçbir hücre eşleşmiyor"
changes.page_not_compared: "Başlıkları ve notları karşılaştırılmadı, çünkü iki baskı bunları aynı birimlerle ve aynı dilde kaydetmiyor."
changes.text_not_compared: "Metin karşılaştırılmadı, çünkü baskılardan biri metni kaydetmiyor. İki baskıyı da tüm tablolarıyla yeniden üretin."
changes.key: "Değişen değerler kalın ve vurguludur; değişen başlık ve notlar bu işareti taşır."
changes.listed: "{table}: değişiklikler, en büyüğü önce"
changes.column.cell: "Hücre"
changes.column.old: "Eski"
changes.column.new: "Yeni"
changes.column.change: "Değişim"
