// What words look like in each language, for `letter-model.ts` to learn from. They were made up for this purpose,
// mostly from the names of departments, goods and people. A language that is misread needs more of them.

/** Only words with a character beyond ASCII are ever weighed by language, so most of these have one. */
export const LATIN_WORDS = {
  english: `men’s women’s children’s kid’s kids’ boys’ girl’s it’s don’t can’t won’t we’re you’ll i’m they’ve o’brien
    o’neill o’clock chef’s baker’s farmer’s director’s company’s year’s mother’s father’s valentine’s ladies’ john’s
    david’s mary’s smith’s levi’s macy’s mcdonald’s king’s queen’s today’s let’s int’l gov’t driver’s l’oréal café
    cafés décor résumé naïve façade entrée purée sauté rosé piñata jalapeño crêpe fiancée soufflé pokémon nestlé sales
    office support marketing finance hardware software service warehouse shipping north south east west the with light
    black white quality product research cost price weight size box pack pro plus max mm cm kg m ft c f`,
  names: `josé maría garcía lópez martínez pérez gonzález rodríguez sánchez muñoz peña núñez iñigo andré rené renée
    zoë chloé françois hélène michèle geneviève irène benoît jérôme noël anaïs loïc gaël citroën hermès lefèvre müller
    jürgen günther schröder jörg schäfer weiß köln zürich münchen düsseldorf björn åsa malmö göteborg søren jørgen
    bjørn møller tromsø århus sæther joão são conceição gonçalves simões antónio inês niccolò nicolò forlì cantù seán
    siobhán ó ní sinéad pádraig brontë häagen škoda genève montréal québec bogotá málaga côte moët crème ø ø gaëlle
    maëlle joël raphaël françoise thérèse agnès mélanie stéphane frédéric cécile aurélie ángel óscar álvaro raúl jesús
    ramón andrés martín díaz fernández hernández gómez jiménez ibáñez adrián sebastián julián nicolás lucía sofía león
    córdoba cádiz luís fábio márcia vitória tânia mônica araújo magalhães guimarães brandão estêvão göran håkan
    sjöberg lindström åberg öberg østergaard ødegård sørensen bjørnstad jönsson mäkinen hämäläinen krüger köhler böhm
    görlitz`,
  french: `à à été où bâtiment société général générale direction comptabilité matériel sécurité qualité développement
    équipe réseau électricité électronique vêtements pièces détachées bibliothèque hygiène première matières système
    modèle siège crème bière chèque collège pièce après-vente accès succès très frère mère lumière cafetière étagère
    clientèle règlement hôtel contrôle dépôt impôts entrepôt rôti côté diplôme fête forêt prêt-à-porter pêche enquête
    crêpes tête bêche gâteaux pâtes château tâches câbles théâtre pâtisserie boîte chaîne maîtrise île fraîche
    entraînement dîner coût goût brûlée août flûte sûreté français garçon reçu façade leçon commerçant ça glaçons maïs
    naïf noël œuvre cœur bœuf œufs sœur l’été d’achat l’équipe d’œuvre l’eau d’affaires qu’il jusqu’à d’entretien
    l’atelier aujourd’hui n’est c’est d’or l’industrie trésorerie négoce opérations santé beauté épicerie légumes
    surgelés café thé téléphonie écrans clés bébé vélo méthodes études région marché employés données déjà année
    journée numéro catégorie référence quantité unité libellé dépenses expédition réception mécanique zèbre étage
    écran énergie état évènement problème deuxième règle caractère paramètre modèles arrière derrière près dès fenêtre
    être même arrêt requête entête rôle icône bientôt plutôt âge grâce connaître scène arène phénomène gène mécène
    oxygène élève grève sève fève trèfle algèbre fidèle parallèle poète comète diète thèse synthèse laïque mosaïque
    aïeul égoïste héroïne thaïlande`,
  german: `für über büro bürobedarf geschäftsführung zubehör außendienst größe straße süß maße fußball weiß groß
    gemüse getränke möbel küche kühlschrank geräte qualität prüfung lüftung gebäude behälter träger schlüssel stühle
    tür bücher rückgabe gebühren stück grün süd südwest österreich öl öffentlichkeitsarbeit förderung lösungen höhe
    köln röhren brötchen söhne töpfe löhne gehälter käse äpfel änderung wäsche wärme säge fahrräder gläser verkäufer
    erträge aufträge beiträge händler länder städte tätigkeit sanitär flächen zähler mäntel anhänger übersicht
    überwachung ausrüstung unterstützung frühstück gewürze nüsse müll dünger flüssig zurück verfügbar persönlich
    schließen gießerei spaß soße reißverschluss kopfhörer vermögen können nächste während jährlich gültig menü`,
  spanish: `dirección administración producción atención información gestión almacén logística tecnología categoría
    energía tesorería papelería mercancía artículos vehículos jardín país río envío línea química frío días batería
    técnico médico eléctrica teléfono café crédito méxico también después américa área fábrica informática cámaras
    plástico lácteos máquinas análisis está más rápido sofá código móviles electrónica depósito órdenes camión jabón
    nómina económico jurídico público menú número azúcar útiles perú música según común última diseño año niños españa
    baño compañía pequeño señal tamaño campaña montaña muñeca piña pañales señor cumpleaños pingüino sí él`,
  portuguese: `produção direção manutenção administração gestão informação educação operações relações soluções
    cartões botões comunicações regiões peças serviços preço segurança finanças cobrança açúcar calçados almoço
    orçamento crianças aço maçã não são pão mão irmã região órgão televisão alemães pães fogão técnica elétrica café
    médico crédito armazém comércio é até também logística jurídico veículos saída país família indústria saúde
    público número área água fábrica informática máquinas escritório móveis acessórios negócios depósito código só
    eletrônica ônibus avô gerência inteligência mês português você três ciência bebê câmara mecânica lâmpada âmbito à
    às manhã amanhã ecrã lã alemã romã maçãs sertã irmãs hortelã avelã cidadã anfitriã sutiã ânimo trânsito substância importância relâmpago êxito têxtil pêssego`,
  italian: `qualità contabilità città attività unità società novità quantità università elettricità pubblicità libertà
    proprietà responsabilità velocità già metà papà caffè è è tè cioè perché né sé poiché più gioventù tiramisù menù
    virtù ragù bambù così lunedì martedì venerdì sì lì può però ciò falò comò andrò sarà dell’ufficio l’azienda d’oro
    all’ingrosso un’altra dell’acqua sull’ordine po’ priorità modalità disponibilità entità specialità`,
  catalan: `direcció administració producció gestió atenció informàtica màrqueting fàbrica català àrea tècnic comerç
    cafè època què ciència anglès més també logística país veïns raïm química electrònica històric això òptica públic
    menú plaça finançament adreça llengües aigües col·lecció instal·lació l’empresa d’obres vàlida càlcul màquina
    pràctica gràfic tràmit valència potència èxit sèrie francès mòbil mòdul depòsit història`,
  dutch: `financiën cliënt belgië italië ideeën categorieën kopiëren patiënten hygiëne commerciële officiële
    industriële financiële ingrediënten efficiënt drieën knieën reële coördinatie coöperatie geïnstalleerd beëindigd
    ruïne mozaïek egoïsme reünie vacuüm één privé café comité vóór carrière crèche enquête auto’s foto’s ’s ’t sê
    môre`,
  swedish: `försäljning inköp företag kött mjölk bröd möbler kök dörrar grönsaker miljö tillbehör förråd för större
    höst öl övrigt lön sjö kundtjänst kläder hälsa säkerhet väskor trädgård fjärr värme räkning tjänster ägg är lägg
    län mängd läkemedel färg på år å från gård område underhåll hushåll små låda stål blå går råvaror frågor många
    språk sång återförsäljare måste inställningar användare välj nästa kräver följande idé ön öar öarna östra västra
    södra förening förvaltning förbrukning föremål sjön björk ström röd grön söder växjö örebro linköping jönköping
    umeå luleå gävle västerås`,
  danish: `indkøb økonomi køkken møbler værktøj tøj brød kød grøntsager øl løn miljø tilbehør døre første større søg
    rengøring markedsføring kjøkken innkjøp verktøy sjø bøker følge nøgle prøve høj rød smør ændring præcis træ mælk
    æbler vælg sæt værdi tæpper næste læge beklædning håndværk klær være særlig nær lærer hjælp mængde på år å så
    område små både går blå råvarer måling stål lån får også tilgængelig størrelse beløb køb én idé foreslået opnå
    forstå udgående mål formål måned blåt tråd råd værelse træffer skærm vægt sæson støtte spørg europæisk færdig ægte
    dæk kæde læder øst østre østlig øy øya øer øerne øvrige ønske økt ørsted sør søndre nørre grøn rødovre hillerød
    helsingør bodø gjøvik tønsberg ålesund ærø ægir`,
  finnish: `myyntipäällikkö henkilöstö päivä sähkö työkalut käyttö kenkä hyödyke ympäristö yhtiö järjestelmä määrä
    pöytä keittiö säilytys lämmitys jäätelö leipä tämä että myös sisältää välineet kehittäminen viestintä ylläpito
    etelä itä länsi kesä yksikkö työ öljy näyttö hyvä lisää pääkonttori äänet löytyy väri tehtävä liittymä mökki`,
  icelandic: `þjónusta þróun það þetta þarf þór íþróttir þvottur starfsmaður með við eða að verð vörur framleiðsla
    viðhald stjórnun fjármál sala og bókhald skrá húsgögn búnaður tölvur öryggi mjólk brauð kjöt ávextir tæki gæði
    bækur ræsting ný nýtt lýsing sýna ísland í á frá úr félag vél markaður veiði guðrún sigurður fræðsla føroyar á í á
    ár átta síða því þá þú þeir mögulegt slóð snið röð niður gerð hæð stærð aðgerð lína tími númer svið sviði aðrir
    aðal aðili ferð ferðir garður fjörður norður suður hlíð staður borð orð hljóð sjóður ráð ráðgjöf viðskipti iðnaður
    leið neðri miðja boð skoðun hraði veður guðmundur davíð sigríður ragnheiður þórður þorsteinn hafþór alþingi
    samþykkt óþarfi þema dýr býli stýring skýrsla bær sæti mælir`,
  albanian: `të në për është një që më shërbime njerëzore përgjithshme financë drejtësi punë çmimi çelës këpucë bukë
    ujë qumësht mirëmbajtje shqipëri tiranë zyrë cilësi gjithë dhënat vlerë çanta veçanta bëj nëse ndërtim republikë
    shtëpi rrugë gjuhë kohë ditë pjesë lëndë ndërmarrje përdorues përmbajtje këtë kërkesë nëpër është bashkësia
    zgjidhjes së tërë mësues lëvizje gjatësia madhësia fëmijë pëlhurë prishtinë kosovës shqipërisë qeverisë punës
    shitjes durrës vetëm brendshëm`,
  estonian: `müük müügiosakond töö tööriistad köök mööbel söök öö õlu õigus õpe põhja lõuna võrk kõik või tõlge sõiduk
    jõud rõivad nõuded mõõt ettevõte võti põld tõrge käive pärnu määr väärtus jäätis tänav järgmine välja läbi ära üld
    üksus küte süsteem tüüp ülem büroo hüvitis šokolaad dušš tšekk garaaž žürii võru jõgeva mägi kõrge lõpp sõna üür`,
  polish: `dział sprzedaż księgowość zarząd obsługa usługi łódź wrocław kraków gdańsk poznań jakość płatności część
    części narzędzia urządzenia książki odzież żywność środki mięso masło mąka ciążowe ręczne sprzęt oświetlenie
    artykuły materiały krzesła stół półki łóżka ogród rozwój zespół zamówienia główny północ południe wschód błąd
    wartość ilość być może się są już również więcej będzie należy użyj źródło późno piłka mały biały żółty dzień koń
    państwo zakupów bieżące śruby śląsk pamięć napój wewnętrzny związki pieniądze światło michał paweł łączność dostęp
    następny wstęp święta pięć węgiel względem prędkość języki chiński ukraińska końcowy zakończ tańszy połączenie
    pełna całość właściwości słowo długość początek porządek wyjątek mają bieżący rozwiązania sposób który różne
    plików ważne każdy położenie jeśli wyświetl określony treść ustawić usuń zmień śniadanie miesiąc węgry częstochowa
    dębica zięba jędrzej ręka zęby gęsty wędliny pręty dźwięk wiśniewski wójcik woźniak kamiński zieliński dąbrowski
    małgorzata łukasz toruń białystok rzeszów ślusarz ściana`,
  czech: `oddělení účetnictví výroba nákup ředitelství řízení příslušenství počítače část čistící služby údržba vývoj
    zboží nářadí nábytek kancelářské potřeby lidské právní technický město měsíc děti těsto květiny oděvy věda světlo
    zaměstnanci dřevo středisko tři při před přístroje dvořák jiří řada vnitřní kuchyně domů stůl vozů nůž může důvod
    průmysl šrouby další všechny škola žádný každý množství číslo částka klíč většina finanční mléko nové velké zelený
    být není název úřad síť šťáva loď plzeň daň kůň péče společnost bezpečnost pečivo hračky položka použít vyžaduje
    uložit možnost každá režim ležák vyšší nejlepší řešení zkušební počet určení konečný začátek označení ukončit
    včetně ruční český čas změna paměť umění vytvořit otevřít příkaz přehled správa zpráva kód typů souborů výrobků
    různé způsob platná základní systém jméno také která velikostí čtyři teď chuť česká německá městský evropská
    anglické italský pražská městská čeněk kovář černý němec kučera procházka tomáš lukáš kateřina věra zdeněk růžena
    třebíč děčín přerov havířov čeština angličtina vodič řidič spotřebič kovač lékař truhlář`,
  slovak: `oddelenie účtovníctvo výroba nákup riaditeľstvo ľudské veľký koľko podľa používateľ kancelárske služby
    údržba časť počítače príslušenstvo náradie nábytok mäso päť najmä stôl môže kôš spôsob dĺžka stĺpec vŕtačka ďalší
    byť sieť bezpečnosť spoločnosť deň daň kuchyňa číslo všetky žiadny nové technický právne finančné košice súbor kód
    položka použiť uložiť možnosť každý režim vyžaduje vyšší riešenie počet určené konečný začiatok označenie ukončiť
    ručné čas pamäť vytvoriť otvoriť zobraziť príkaz prehľad správa základná systém ktorá veľkosť cieľ štát šírka ešte
    nájsť dátum neplatný výstup voľba nemožno žena kľúč priečinok požiadavka reťazec čierna slovenská nemecká mestský
    európska anglické taliansky kováč tkáč ľubomír štefan mária žilina prešov piešťany lučenec bystrica slovenčina
    angličtina vodič spotrebič čaj čerpanie ovčí mačka učiteľ`,
  hungarian: `értékesítés pénzügy könyvelés beszerzés gyártás raktár ügyfélszolgálat igazgatóság fejlesztés minőség
    erőforrás vezető vevő első idő győr nő fő belső külső cipő hűtő műszaki jármű fűtés gyűrű egyszerű betű tűz mű
    szerződés előadás mezőgazdaság őr képernyő felső bútor új hús út számítógép szállítás élelmiszer zöldség gyümölcs
    eszközök között kötelező termék és már osztály irodaszer ár díj víz autó adó jó móló csapágyak üzem ütő könyv több
    összes ellenőrzés kiegészítők tisztító lehetőség működés nyomtató söröző szőnyeg időszak elérhető kezelő felelős
    belépő erős idős jövő következő megfelelő előző szerző mező kettő tető szőlő főnök ülés üveg űrlap művelet sűrű
    nagyszerű fésű tűzhely gyűjtő hosszú átvétel beállítás érték méret kép fájl név általános területi bejövő kimenő
    különböző rögzítő költség bér év három napló hálózat címke szükséges rendelő erdő kő csőr bővítés tőke vendéglő
    szőke lőrinc gergő ernő fehérvár pécs kovács tóth szabó németh lászló istván hűség tűzoltó bűn fűrész gyűlés védő
    mérő törlő sütő`,
  romanian: `vânzări producţie achiziţii direcţia şi în întreţinere îmbrăcăminte încălţăminte mobilă băuturi pâine
    brânză România bucureşti iaşi timişoara braşov ţară maşini uşi ştiinţă preţ clienţi relaţii informaţii secţia
    juridică tehnică calitatea că să fără după există această bucătărie cărţi jucării sănătate grădină număr plăţi
    mărfuri când cât până câmp însă fişier şef peşte viaţă siguranţă apă casă și producție direcția mașini preț limită
    română germană nouă două bună mică dată listă sursă valută marcă factură comandă ofertă taxă firmă lucrează
    creează salvează adaugă caută publică electrică internă externă generală umană plată marfă faţă mână lână cânepă
    întâi înapoi început încărcare căutare păstrare măsură bănci sărbători ieşire acţiuni naţională centrală socială
    comercială financiară industrială orientală europeană engleză rusă italiană sănătoasă bacău buzău călăraşi
    constanţa piteşti ploieşti rădulescu mihăilescu cătălin mădălina ştefan pădure păr sălaj băiat lădiţă găleată
    mătase făină`,
  croatian: `računovodstvo računala proizvođač održavanje služba tržište učešće kuća odjeća obuća voće povrće piće
    plaća čišćenje tehnički ključ čaj čelik način član početak količina ručni različit već neće moguće sljedeći općina
    uređaji građa između međunarodni đakovo rođen vođa namještaj skladište podrška više što škola pošta žica može
    važno mreža sadržaj petrović marić kovačević električni automatski tehnička ključna obično različite označi
    početna učitaj čitanje četiri čokolada večer riječ pomoć veličina značajka ograničenje isključi grafički njemačka
    slučaj veći treći noć ćelija domaći također potvrđen događaj pogreška završi rješenje korištenje širina naš
    poništi sažetak traži držač težina položaj šibenik varaždin čakovec križevci babić jurić novaković vuković miloš
    dušan željko češki muški viši šećer šuma`,
  slovene: `računovodstvo človeški računalnik pohištvo družba več točka oblačila nemčija čas način začetek končni
    ključ določi izključno različica naročilo poročilo plačilo električni tehnični označba moč pomoč število številka
    širina uporabniški višina rešitev še naš že možnost besedišče skladišče trženje vzdrževanje države služba pijače
    kovačič zupančič vidič žiga matjaž aleš urška kočevje škofja slovenščina angleščina ključavnica`,
  turkish: `satış satın kaynakları müdürlüğü yönetim üretim bölümü müşteri İnsan İşleri İstanbul İzmir iletişim
    geliştirme araştırma bakım yazılım donanım kırtasiye gıda ayakkabı çanta içecek çocuk araç parça için güvenlik
    ürün büyük küçük gün süt ödeme ölçü göz dağıtım eğitim sağlık mağaza yağ değer öğrenci bağlantı doğu soğutma değil
    şirket şube iş giriş çıkış dış kişi başkanlığı taşıma alışveriş sayı adı yıl sınıf ısıtma aydınlatma kullanıcı
    takımı yardım açık kapı altın ışık kâğıt şeker teşekkür oluştur geçersiz dosyası yapı hazır ayarları yılmaz
    tanımlı eskişehir muş çeşme ağrı elazığ tekirdağ diyarbakır aydın şanlıurfa balıkesir çağla ayşe şahin doğan
    öztürk yıldız çelik aslı barış tuğba oğuz yeşil kırmızı sarı güneş kumaş ateş beş köşe düğme iğne boğaz İngilizce
    İhracat İthalat İdari`,
  lithuanian: `pardavimų pirkimų žmogiškųjų išteklių sandėlis gamybą apskaitą kokybė įranga įrankiai įmonė prekės
    paslaugų klientų ryšiai priežiūra plėtra teisės buhalterė kėdės dėžė drabužiai avalynė gėrimai mėsa daržovės
    vaisių šiaulių klaipėda panevėžys ūkis būti rūšis jūra siūlai ačiū čia skaičius sąskaita sąrašas kąsnis tęsti
    pavadinimą į iš už šis šviesa raštinė mažas žaislai viršus reikšmė nėra turėti dydį kelią darbų spausdinimą
    kanceliarinės vadybininkė skyrių finansų technologijų medžiagos švietimas pietų virtuvės eilutė trečias duomenų
    failų vartotojų metų naujų modelį aplanką katalogą turinį įrašas įvestis nuorodą išsaugoti užduotis lietuvių anglų
    rusų vokiečių kalbų žemė gatvė upė eglė rūta jūratė šarūnas žydrūnas marijampolė ukmergė kėdainiai telšiai
    mažeikiai valstybė savivaldybė bendrovė tarnybų sistemų baldų mokesčių gėlės medžių lentelė`,
  latvian: `pārdošana grāmatvedība ražošana vadība nodaļa personāla mārketings iepirkumi attīstība drošība kvalitāte
    apkalpošana rīga liepāja jūrmala mēbeles apģērbi pārtika dzērieni gaļa augļi dārzeņi piederumi ierīces
    tehnoloģijas loģistika ķīmija šķīdums iekārtas sistēma vērtība ēka krēsli mājas darbības līdzekļi tīrīšana preču
    četri būvniecība jābūt kļūda ūdens ziņojums viņš uzņēmums daļas ceļš mašīnas šis žurnāls kā tā ārējais pēc
    izvēlēties lietotājs finanšu juridiskā tehniskā rēķins spēles bērnu nozīme atslēga mērķis grāmatas labā kreisā
    mājā lietotāja izmērs rādīt saglabāt derīgs noklusētā attēls krāsa vērtības iestatījumi līnija jānis mārtiņš
    andrējs līga anīta zaļš bērziņš kalniņš ozoliņš liepiņa cēsis rēzekne jēkabpils kuldīga ādaži latviešu vācu angļu
    mežs daži dažādi dzīvoklis rīki tīkls sīkumi brīvs zīme pārvalde pārskats nākamais ātrs māksla plāns stāvs sūkņi
    jūlijs lēmums vējš`,
  vietnamese: `phòng kế toán nhân sự bán hàng kinh tế sản xuất kỹ thuật tài chính hành chánh quản lý chất lượng dịch
    vụ khách công nghệ thông điện thoại máy tính văn phẩm thiết bị nội thất quần áo giày dép thực đồ uống vận chuyển
    giám đốc bộ phận nghiên cứu phát triển tiếp thị bảo trì hà đà nẵng hồ chí thành phố việt nguyễn trần lê phạm của
    và các có được không những người một này với trong để cho là đã sẽ tập dữ liệu lỗi mới số tên đường nước trường ở
    từ sử dụng thể hiện đầu tư giá tiền mã loại nhóm đơn vị bàn ghế tủ sữa gạo cà phê trà bánh mì gỗ hỗ trợ kiểm ngày
    tháng năm lương hợp đồng miền bắc mặt hoặc cần cũng chỉ nghĩa địa mở rộng thẻ vẫn yêu cầu chọn gửi mẫu nếu biến
    đổi ứng khóa hóa tùy ký ảnh dùng thời lớn nhỏ trẻ chữ đặt bằng sắp xếp kết nối chú thư`,
};

export const CYRILLIC_WORDS = {
  russian: `отдел продаж бухгалтерия склад производство закупки управление персоналом кадры финансы маркетинг логистика
    служба безопасности юридический технический информационные технологии развитие качество обслуживание клиентов
    москва санкт-петербург новосибирск екатеринбург россия иван сергей ольга наталья петров кузнецова ооо зао товары
    для дома и в на с по из не от к о продукты питания молоко хлеб мясо рыба овощи фрукты напитки чай кофе сыр
    одежда обувь мебель столы стулья шкаф бумага ручки книги игрушки электроника компьютеры ноутбук телефоны
    бытовая химия инструменты оборудование запчасти материалы услуги ремонт доставка цена сумма количество
    наименование категория группа код номер шт руб кг счёт объём общий главный северный южная большой новый белый
    чёрный это который быть может если все при только время работа значение ошибка указать используется требуется
    получить следующих между через щётка ящик пользователь данные центр цех филиал дирекция хозяйственные детские`,
  ukrainian: `відділ продажів бухгалтерія виробництво закупівлі управління фінанси логістика безпеки юридичний технічний
    інформаційні технології розвиток якість обслуговування клієнтів київ львів харків одеса україна їжа товари для
    і в на з та що не від до є продукти харчування молоко хліб м’ясо овочі фрукти напої одяг взуття меблі столи
    стільці папір книжки іграшки електроніка комп’ютери побутова хімія обладнання послуги ціна кількість назва
    категорія група підприємство головний північ новий ґрунт це який бути може якщо час робота значення помилка
    вказати використовується користувач даних склад кадрів служба їх має свою щоб через шевченко`,
  bulgarian: `отдел продажби счетоводство производство доставки управление човешки ресурси финанси обслужване клиенти
    софия пловдив българия стоки за и в на с от се да не е храни мляко хляб месо зеленчуци плодове напитки дрехи
    обувки мебели хартия играчки компютри техника уреди части услуги цена брой име група център търговия път във
    със който това може бъде използва грешка стойност данните файлът всички трябва следващия съдържа държава ще`,
  serbian: `одељење продаја рачуноводство производња набавка управљање људски ресурси финансије служба развој београд
    србија ниш роба за и у на са је од да не се храна млеко хлеб воће поврће пиће одећа обућа намештај уређаји
    између џеп кућа цена број који може бити грешка вредност датотека није ће ђорђе петровић скопје ќе меѓу ѕид`,
};

export const GREEK_WORDS = {
  greek: `τμήμα πωλήσεων πωλήσεις λογιστήριο αποθήκη παραγωγή προμήθειες διεύθυνση διοίκηση ανθρώπινο δυναμικό οικονομικά
    εξυπηρέτηση πελατών τεχνική υποστήριξη πληροφορική ανάπτυξη ποιότητα ασφάλεια νομική υπηρεσία αθήνα θεσσαλονίκη
    ελλάδα και το η ο του της των για με σε από να δεν είναι στο την τα προϊόντα τρόφιμα γάλα ψωμί κρέας φρούτα
    λαχανικά ποτά καφές ρούχα παπούτσια έπιπλα γραφείου καρέκλες χαρτί βιβλία παιχνίδια υπολογιστές τηλέφωνα
    ηλεκτρικές συσκευές εργαλεία εξοπλισμός ανταλλακτικά υλικά τιμή ποσό όνομα κατηγορία ομάδα κωδικός αριθμός
    άλλα ένα όλα έχει μπορεί χρήση αρχείο σφάλμα επιλογή δεδομένων ζώνη μεταφορές γιώργος παπαδόπουλος ώρα ύλες
    ΤΜΗΜΑ ΠΩΛΗΣΕΙΣ ΑΠΟΘΗΚΗ ΕΙΔΗ ΔΙΕΥΘΥΝΣΗ ΠΑΡΑΓΩΓΗ ΕΤΑΙΡΕΙΑ ΓΕΝΙΚΑ ΕΞΟΔΑ`,
};

export const HEBREW_WORDS = {
  hebrew: `מחלקת מכירות הנהלת חשבונות מחסן ייצור רכש משאבי אנוש כספים שיווק שירות לקוחות תמיכה טכנית מערכות מידע פיתוח
    מחקר איכות אבטחה משפטית תפעול ירושלים תל אביב חיפה ישראל של את על עם לא או זה כל אין יש מוצרים מזון חלב לחם
    בשר ירקות פירות משקאות קפה בגדים נעליים ריהוט משרדי כיסאות שולחן נייר ספרים צעצועים מחשבים טלפון חשמל כלי
    עבודה ציוד חלקים חומרים מחיר סכום כמות שם קטגוריה קבוצה מספר צפון דרום מרכז סניף ראשי כהן לוי דוד קובץ שגיאה
    ניתן להשתמש הגדרות ערך ארץ כסף דרך בחירה הודעה חדש גדול זמן ברירת המערכת והדרכה לבית
    בע״מ מנכ״ל ש״ח דו״ח צ׳ק ג׳ינס מס׳ בית־ספר על־ידי לוגיסטיקה אלקטרוניקה קוסמטיקה פלסטיק סופרמרקט אינטרנט טלוויזיה`,
};

export const ARABIC_WORDS = {
  arabic: `قسم المبيعات المحاسبة المخزن الإنتاج المشتريات إدارة الموارد البشرية المالية التسويق خدمة العملاء الدعم الفني
    تقنية المعلومات تطوير البحث الجودة الأمن الشؤون القانونية القاهرة الرياض دبي مصر في من على إلى عن مع لا أو هذا
    منتجات أغذية حليب خبز لحوم خضروات فواكه مشروبات قهوة ملابس أحذية أثاث مكتب كراسي طاولة ورق كتب ألعاب حاسوب
    هواتف أجهزة كهربائية أدوات معدات قطع غيار مواد السعر المبلغ كمية اسم فئة مجموعة رقم شمال جنوب فرع رئيسي محمد
    أحمد عبد الله ملف خطأ يمكن استخدام غير صالح قيمة جديد شركة صيانة نظام تنظيف بيانات إنشاء آخر مستوى`,
  persian: `بخش فروش حسابداري انبار توليد خريد مديريت منابع انساني مالي بازاريابي خدمات مشتريان پشتيباني فناوري اطلاعات
    پژوهش کيفيت تهران ايران و در از به با براي را که اين است کالا پوشاک کفش ميز کتاب گوشي چاپگر رايانه نام گروه
    شماره قيمت پرونده نمي شود کنيد دستگاه هاي يک چند`,
};

export const THAI_WORDS = {
  thai: `ฝ่ายขาย แผนกบัญชี การเงิน คลังสินค้า ฝ่ายผลิต จัดซื้อ ทรัพยากรบุคคล การตลาด บริการลูกค้า เทคโนโลยีสารสนเทศ
    วิจัยและพัฒนา ควบคุมคุณภาพ ความปลอดภัย กฎหมาย ผู้จัดการ สำนักงานใหญ่ กรุงเทพมหานคร เชียงใหม่ ประเทศไทย บริษัท จำกัด
    อาหาร เครื่องดื่ม นม ขนมปัง เนื้อสัตว์ ผักผลไม้ กาแฟ ข้าว น้ำ เสื้อผ้า รองเท้า เฟอร์นิเจอร์ โต๊ะ เก้าอี้ กระดาษ หนังสือ
    ของเล่น คอมพิวเตอร์ โทรศัพท์มือถือ เครื่องใช้ไฟฟ้า อุปกรณ์ อะไหล่ วัสดุ ราคา จำนวน ชื่อ หมวดหมู่ กลุ่ม รหัส ภาคเหนือ
    สาขา ไม่สามารถ เปิดแฟ้ม ข้อมูล ที่ต้องการ ได้ เป็น มี ใน จาก สำหรับ ซ่อมบำรุง ขนส่ง ทั่วไป ค่าใช้จ่าย ระบบ แสดง เลือก
    ผิดพลาด กำหนด ตัวอย่าง อื่นๆ พนักงาน ธุรกิจ โรงงาน ศูนย์ วันที่ เวลา ภาษา ด้วย แล้ว ถูก`,
};

/** The commonest characters. Their order and neighbours are not weighed. */
export const EAST_ASIAN_CHARACTERS = {
  simplified: `的一是不了在有人这中大为上个国我以要他时来用们生到作地于出就分对成会可主发年动同工也能下过子说产种面而方后多定行学法所
    民得经十三之进着等部度家电力里如水化高自二理起小物现实加量都两体制机当使点从业本去把性好应开它合还因由其些然前外天政四日那社义事平形相全表间样
    与关各重新线内数正心反你明看原又么利比或但质气第向道命此变条只没结解问意建月公无系军很情者最立代想已通并提直题程展果料象员位入常文总次品式活设
    及管特件长求老头基资边流路级少图山统接知较将组见计别手角期根论运农指区强放决西被干做必先回则任取据处理府研销售财务采购仓库市场客户服技术办室笔
    记脑配具食饮装鞋纸张椅桌书名称价格金额类号码北京海广州深圳东南华司店商贸易械器材维修安保育医药酒茶米肉油车汽网络软硬视频话信息支持后勤王李刘陈`,
  traditional: `的一是不了在有人這中大為上個國我以要他時來用們生到作地於出就分對成會可主發年動同工也能下過子說產種面而方後多定行學法所
    民得經十三之進等部度家電力如水化高自二理起小物現實加量都兩體制機當使點從業本去性好應開合因由其前外天政四日社事平形相全表間與關各重新線內數正心
    明原利比或質氣第道此變條只沒結解問意建月公無系情者最立代已通並提題程展果料員位入常文總次品式活設及管特件長求頭基資流路級少圖山統接將組計別手期
    運區西取處研銷售財務採購倉庫市場客戶服技術辦室筆記型腦配具食飲裝鞋紙張椅桌書名稱價格金額類號碼北台臺灣港東南華司店商貿易械器材維修安保育醫藥酒
    茶米肉油車汽網軟硬視訊話息支援門課廠檔案王李林陳`,
  japanese: `日一国会人年大十二本中長出三同時政事自行社見月分議後前民生連五発間対上部東者地合市業内相方四定今回新場金員九入選立開手米力学問
    高代明実円関決子動京全目表経通外最言現理調体化田当八六主題下首意法不来作性的要用制治度務強気小七成期公持野協取都和統以機平総加山思家話世受区領多県
    続進正安設保改数記院女初北指心界支第産結百文交資予計団価物料品営販売購買製造技術研究庫流商課室係店阪名古屋南西海川食飲衣服具電器材紙書類番号単額
    管報情画企広質車械周辺消耗費給労財顧客算色型雑貨菓酒茶肉魚菜果佐藤鈴木使示無`,
  korean: `이다의는에을를하가고지한로기서사은도리자대어시인수정일아나부상적전보구제해국주스라장있소과성으것들그게만우위동원경
    조무화신비문내연유마요생관여치개공방선계미용오회세학중실모식물거분진재간영업팀총산품매판구입고객술발획법질류창터센본
    점울남북강포트컴퓨노폰프린크드레디파일설없습니합할된될료음의복가방책상의자문서격금액명호번코단량체통안교육운송건축
    김박최민현철차커피과채육품목종표출력행열작성택당님년월외타카테메바버베배역양약천청초추편평항형홍환활후`,
};
